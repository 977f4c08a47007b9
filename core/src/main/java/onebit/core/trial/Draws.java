package onebit.core.trial;

import onebit.core.linalg.ComplexMatrix;
import onebit.core.modem.SymbolBlock;
import onebit.core.random.RandomStream;

/**
 * The random numbers of one realization. Every row has a stream of its own, so fewer users,
 * antennas or symbols get the leading part of what more would get.
 */
final class Draws {
  private final long seed;
  private final long realization;
  private final int length;
  private final GaussianRows noise;
  private final GaussianRows dither;

  Draws(long seed, long realization, int length) {
    this.seed = seed;
    this.realization = realization;
    this.length = length;
    noise = new GaussianRows("noise", length);
    dither = new GaussianRows("dither", length);
  }

  /** K x T words of data. */
  int[][] words(int users) {
    int[][] words = new int[users][length];
    for (int user = 0; user < users; user++) {
      RandomStream stream = RandomStream.of(seed, realization, "bits", user);
      for (int time = 0; time < length; time++) {
        words[user][time] = stream.below(1 << SymbolBlock.WORD_BITS);
      }
    }
    return words;
  }

  /** K x T receiver noise, CN(0, 1). */
  ComplexMatrix noise(int users) {
    return noise.first(users);
  }

  /** Rows of T samples for dummy streams and dither, CN(0, 1). */
  ComplexMatrix dither(int rows) {
    return dither.first(rows);
  }

  /** K x N error of the channel estimate, CN(0, 1). */
  ComplexMatrix channelError(int users, int antennas) {
    return new GaussianRows("channel-error", antennas).first(users);
  }

  /** The rows of one purpose, each drawn when it is first needed. */
  private final class GaussianRows {
    private final String purpose;
    private ComplexMatrix drawn;

    GaussianRows(String purpose, int columns) {
      this.purpose = purpose;
      drawn = ComplexMatrix.fromRowMajor(0, columns, new double[0], new double[0]);
    }

    ComplexMatrix first(int rows) {
      if (rows > drawn.rows()) {
        drawn = drawn.stack(draw(drawn.rows(), rows - drawn.rows()));
      }
      return drawn.rowRange(0, rows);
    }

    private ComplexMatrix draw(int firstRow, int rows) {
      double deviation = Math.sqrt(0.5);
      double[][] re = new double[rows][drawn.columns()];
      double[][] im = new double[rows][drawn.columns()];
      for (int row = 0; row < rows; row++) {
        RandomStream stream = RandomStream.of(seed, realization, purpose, firstRow + row);
        for (int column = 0; column < re[row].length; column++) {
          re[row][column] = deviation * stream.gaussian();
          im[row][column] = deviation * stream.gaussian();
        }
      }
      return ComplexMatrix.of(re, im);
    }
  }
}
