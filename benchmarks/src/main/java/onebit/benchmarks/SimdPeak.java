package onebit.benchmarks;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** Twelve independent chains, more than the latency times the count of multiply-add units. */
final class SimdPeak implements Peak {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();
  private static final int CHAINS = 12;
  private static final int STEPS = 256;

  private final double[] sums = new double[CHAINS * LANES];

  @Override
  public double[] run() {
    for (int done = 0; done < OPERATIONS; done += 2 * CHAINS * LANES * STEPS) {
      chains(sums);
    }
    return sums;
  }

  private static void chains(double[] sums) {
    DoubleVector x = DoubleVector.broadcast(SPECIES, 0.5);
    DoubleVector sum0 = DoubleVector.fromArray(SPECIES, sums, 0);
    DoubleVector sum1 = DoubleVector.fromArray(SPECIES, sums, LANES);
    DoubleVector sum2 = DoubleVector.fromArray(SPECIES, sums, 2 * LANES);
    DoubleVector sum3 = DoubleVector.fromArray(SPECIES, sums, 3 * LANES);
    DoubleVector sum4 = DoubleVector.fromArray(SPECIES, sums, 4 * LANES);
    DoubleVector sum5 = DoubleVector.fromArray(SPECIES, sums, 5 * LANES);
    DoubleVector sum6 = DoubleVector.fromArray(SPECIES, sums, 6 * LANES);
    DoubleVector sum7 = DoubleVector.fromArray(SPECIES, sums, 7 * LANES);
    DoubleVector sum8 = DoubleVector.fromArray(SPECIES, sums, 8 * LANES);
    DoubleVector sum9 = DoubleVector.fromArray(SPECIES, sums, 9 * LANES);
    DoubleVector sum10 = DoubleVector.fromArray(SPECIES, sums, 10 * LANES);
    DoubleVector sum11 = DoubleVector.fromArray(SPECIES, sums, 11 * LANES);
    for (int step = 0; step < STEPS; step++) {
      sum0 = x.fma(x, sum0);
      sum1 = x.fma(x, sum1);
      sum2 = x.fma(x, sum2);
      sum3 = x.fma(x, sum3);
      sum4 = x.fma(x, sum4);
      sum5 = x.fma(x, sum5);
      sum6 = x.fma(x, sum6);
      sum7 = x.fma(x, sum7);
      sum8 = x.fma(x, sum8);
      sum9 = x.fma(x, sum9);
      sum10 = x.fma(x, sum10);
      sum11 = x.fma(x, sum11);
    }
    sum0.intoArray(sums, 0);
    sum1.intoArray(sums, LANES);
    sum2.intoArray(sums, 2 * LANES);
    sum3.intoArray(sums, 3 * LANES);
    sum4.intoArray(sums, 4 * LANES);
    sum5.intoArray(sums, 5 * LANES);
    sum6.intoArray(sums, 6 * LANES);
    sum7.intoArray(sums, 7 * LANES);
    sum8.intoArray(sums, 8 * LANES);
    sum9.intoArray(sums, 9 * LANES);
    sum10.intoArray(sums, 10 * LANES);
    sum11.intoArray(sums, 11 * LANES);
  }
}
