package onebit.core.linalg;

import static onebit.core.linalg.Samples.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Matrices are built around a known eigenpair: rows are scaled until A x = root x. */
class PerronTest {
  @Property(tries = 40, seed = "4")
  void aPlantedPairIsFoundFromAColdStart(
      @ForAll @IntRange(min = 1, max = 40) int size, @ForAll long seed) {
    double[] vector = Samples.positive(seed, size);

    Perron.Pair pair =
        planted(Samples.positive(seed + 1, size * size), vector, 3).pair(new double[size]);

    assertThat(pair.root()).isCloseTo(3, withinPercentage(1e-9));
    assertClose(pair.vector(Vectors.sum(vector)), vector, 1e-10);
  }

  /** Power steps alone would need 1 / gap of them, and would seem to have settled at the start. */
  @ParameterizedTest
  @ValueSource(doubles = {1e-2, 1e-5, 1e-8})
  void aSmallGapDoesNotStopTheSearchAtAWarmButWrongGuess(double gap) {
    int size = 12;
    double[] vector = Samples.positive(5, size);
    double[] twoGroups =
        Vectors.tabulate(
            size * size, at -> (at / size < size / 2) == (at % size < size / 2) ? 1 : gap);
    double[] guess = Vectors.tabulate(size, at -> (at < size / 2 ? 2 : 1) * vector[at]);

    Perron.Pair pair = planted(twoGroups, vector, 0.25).pair(guess);

    assertThat(pair.root()).isCloseTo(0.25, withinPercentage(1e-9));
    assertClose(pair.vector(Vectors.sum(vector)), vector, 1e-11 / gap);
  }

  @Test
  void anAlmostPeriodicMatrixIsSolved() {
    double[] vector = {1, 5};

    Perron.Pair pair = planted(new double[] {1e-13, 1, 1, 1e-13}, vector, 2).pair(new double[2]);

    assertClose(pair.vector(6), vector, 1e-11);
  }

  @Test
  void entriesManyDecadesApartAreEachAccurate() {
    double[] vector = {1e-30, 1, 1e-12, 1e10};

    Perron.Pair pair = planted(Samples.positive(6, 16), vector, 1).pair(new double[4]);

    assertClose(pair.vector(Vectors.sum(vector)), vector, 1e-11);
  }

  @Test
  void overflowIsReportedAndNotReturned() {
    Perron huge =
        new Perron(new double[] {1e300}, RealMatrices.rowMajor(1, 1, new double[] {1e300}), 0);

    assertThatThrownBy(() -> huge.pair(new double[1])).isInstanceOf(ArithmeticException.class);
  }

  private static Perron planted(double[] entries, double[] vector, double root) {
    int size = vector.length;
    double offset = 1e-15;
    double[] rowScales = new double[size];
    for (int row = 0; row < size; row++) {
      double image = 0;
      for (int column = 0; column < size; column++) {
        image += (entries[row * size + column] + offset) * vector[column];
      }
      rowScales[row] = root * vector[row] / image;
    }
    return new Perron(rowScales, RealMatrices.rowMajor(size, size, entries), offset);
  }
}
