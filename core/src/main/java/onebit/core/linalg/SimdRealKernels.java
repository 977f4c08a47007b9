package onebit.core.linalg;

import static onebit.core.linalg.SimdComplexKernels.LANES;
import static onebit.core.linalg.SimdComplexKernels.SPECIES;

import jdk.incubator.vector.DoubleVector;
import org.apache.spark.ml.linalg.DenseMatrix;

/**
 * Vector API products on MLlib's storage. They replace MLlib's own, whose vector form is slower at
 * these sizes and sums lanes in an order that changes once the JIT has compiled it.
 */
final class SimdRealKernels implements RealKernels {
  private static final int TILE = 4;

  @Override
  public double[] times(DenseMatrix a, double[] x) {
    double[] out = new double[a.numRows()];
    if (a.isTransposed()) {
      double[] lanes = new double[TILE * LANES];
      for (int row = 0; row < out.length; row += TILE) {
        dots(x, 0, a.values(), row, out.length - 1, x.length, lanes, out, 0);
      }
    } else {
      for (int column = 0; column < x.length; column++) {
        addMultiple(out, x[column], a.values(), column * out.length);
      }
    }
    return out;
  }

  @Override
  public double[] timesTransposed(DenseMatrix a, DenseMatrix b) {
    int length = a.numCols();
    int columns = b.numRows();
    double[] out = new double[a.numRows() * columns];
    double[] lanes = new double[TILE * LANES];
    for (int column = 0; column < columns; column += TILE) {
      for (int row = 0; row < a.numRows(); row++) {
        dots(
            a.values(),
            row * length,
            b.values(),
            column,
            columns - 1,
            length,
            lanes,
            out,
            row * columns);
      }
    }
    return out;
  }

  @Override
  public void squaredMagnitudes(double[] re, double[] im, int length, double[] out, int offset) {
    int at = 0;
    for (; at <= length - LANES; at += LANES) {
      DoubleVector a = DoubleVector.fromArray(SPECIES, re, at);
      DoubleVector b = DoubleVector.fromArray(SPECIES, im, at);
      a.fma(a, b.mul(b)).intoArray(out, offset + at);
    }
    for (; at < length; at++) {
      out[offset + at] = re[at] * re[at] + im[at] * im[at];
    }
  }

  private static void addMultiple(double[] out, double factor, double[] values, int offset) {
    DoubleVector factors = DoubleVector.broadcast(SPECIES, factor);
    int at = 0;
    for (; at <= out.length - LANES; at += LANES) {
      DoubleVector.fromArray(SPECIES, values, offset + at)
          .fma(factors, DoubleVector.fromArray(SPECIES, out, at))
          .intoArray(out, at);
    }
    for (; at < out.length; at++) {
      out[at] += factor * values[offset + at];
    }
  }

  /** One vector against four rows. A short tile repeats its last row. */
  private static void dots(
      double[] x,
      int start,
      double[] rows,
      int first,
      int last,
      int length,
      double[] lanes,
      double[] out,
      int offset) {
    int start0 = first * length;
    int start1 = Math.min(first + 1, last) * length;
    int start2 = Math.min(first + 2, last) * length;
    int start3 = Math.min(first + 3, last) * length;
    DoubleVector sum0 = DoubleVector.zero(SPECIES);
    DoubleVector sum1 = sum0;
    DoubleVector sum2 = sum0;
    DoubleVector sum3 = sum0;
    int whole = length & -LANES;
    for (int at = 0; at < whole; at += LANES) {
      DoubleVector v = DoubleVector.fromArray(SPECIES, x, start + at);
      sum0 = v.fma(DoubleVector.fromArray(SPECIES, rows, start0 + at), sum0);
      sum1 = v.fma(DoubleVector.fromArray(SPECIES, rows, start1 + at), sum1);
      sum2 = v.fma(DoubleVector.fromArray(SPECIES, rows, start2 + at), sum2);
      sum3 = v.fma(DoubleVector.fromArray(SPECIES, rows, start3 + at), sum3);
    }
    sum0.intoArray(lanes, 0);
    sum1.intoArray(lanes, LANES);
    sum2.intoArray(lanes, 2 * LANES);
    sum3.intoArray(lanes, 3 * LANES);
    for (int row = first; row <= Math.min(first + 3, last); row++) {
      double sum = 0;
      for (int lane = 0; lane < LANES; lane++) {
        sum += lanes[(row - first) * LANES + lane];
      }
      for (int at = whole; at < length; at++) {
        sum += x[start + at] * rows[row * length + at];
      }
      out[offset + row] = sum;
    }
  }
}
