package onebit.core.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import onebit.core.Channels;
import onebit.core.random.RandomStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.linear.Array2DRowFieldMatrix;
import org.apache.commons.math3.linear.FieldMatrix;

/** Seeded matrices, and Commons Math as the independent arithmetic to check them with. */
public final class Samples {
  private Samples() {}

  /** Entries CN(0, 1). */
  public static ComplexMatrix gaussian(long seed, int rows, int columns) {
    return Channels.gaussian(seed, rows, columns);
  }

  /** Entries between 0.1 and 1.1. */
  public static double[] positive(long seed, int length) {
    RandomStream random = RandomStream.of(seed, 0, "positive", length);
    return Vectors.tabulate(length, at -> 0.1 + random.uniform());
  }

  /** Users about 100 dB away and up to 21 dB apart, with a common part that correlates them. */
  public static ComplexMatrix channel(long seed, int users, int antennas) {
    ComplexMatrix common = gaussian(seed + 1, users, 1).times(gaussian(seed + 2, 1, antennas));
    return gaussian(seed, users, antennas)
        .plus(common)
        .scaleRows(Vectors.times(positive(seed, users), 1e-5));
  }

  public static Complex entry(ComplexMatrix matrix, int row, int column) {
    return new Complex(matrix.re(row, column), matrix.im(row, column));
  }

  public static FieldMatrix<Complex> slow(ComplexMatrix matrix) {
    Complex[][] entries = new Complex[matrix.rows()][matrix.columns()];
    for (int row = 0; row < matrix.rows(); row++) {
      for (int column = 0; column < matrix.columns(); column++) {
        entries[row][column] = entry(matrix, row, column);
      }
    }
    return new Array2DRowFieldMatrix<>(entries);
  }

  /** Equal to within {@code tolerance} in every entry. */
  public static void assertNear(
      ComplexMatrix actual, FieldMatrix<Complex> expected, double tolerance) {
    assertThat(actual.rows()).isEqualTo(expected.getRowDimension());
    assertThat(actual.columns()).isEqualTo(expected.getColumnDimension());
    double worst = 0;
    for (int row = 0; row < actual.rows(); row++) {
      for (int column = 0; column < actual.columns(); column++) {
        worst =
            Math.max(
                worst, entry(actual, row, column).subtract(expected.getEntry(row, column)).abs());
      }
    }
    assertThat(worst).isBetween(0.0, tolerance);
  }

  /** Equal to within a share of each entry. */
  public static void assertClose(double[] actual, double[] expected, double relative) {
    assertThat(actual).hasSameSizeAs(expected);
    for (int at = 0; at < expected.length; at++) {
      assertThat(expected[at]).isFinite();
      assertThat(actual[at])
          .as("entry %d", at)
          .isCloseTo(expected[at], within(relative * Math.abs(expected[at])));
    }
  }
}
