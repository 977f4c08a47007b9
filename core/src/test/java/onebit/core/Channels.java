package onebit.core;

import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import onebit.core.linalg.ComplexMatrix;
import onebit.core.random.RandomStream;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Matrix;

/** Channels for tests. */
public final class Channels {
  private Channels() {}

  /** Independent CN(0, 1) entries. */
  public static ComplexMatrix gaussian(long seed, int rows, int columns) {
    RandomStream random = RandomStream.of(seed, 0, "test", 0);
    double[] re = new double[rows * columns];
    double[] im = new double[rows * columns];
    for (int at = 0; at < re.length; at++) {
      re[at] = Math.sqrt(0.5) * random.gaussian();
      im[at] = Math.sqrt(0.5) * random.gaussian();
    }
    return ComplexMatrix.fromRowMajor(rows, columns, re, im);
  }

  /** The 100 QuaDRiGa drops of 16 x 128. The test is skipped if no external folder was named. */
  public static List<ComplexMatrix> quadriga() {
    String external = System.getProperty("onebit.external", "");
    assumeFalse(external.isEmpty(), "no folder of external files was named");
    Path path = Path.of(external, "reference/channels/quadriga-uma-los-ula128.mat");
    try (MatFile file = Mat5.readFromFile(path.toFile())) {
      Matrix stored = file.getMatrix("H");
      int users = stored.getNumRows();
      int antennas = stored.getNumCols();
      List<ComplexMatrix> drops = new ArrayList<>();
      for (int first = 0; first < stored.getNumElements(); first += users * antennas) {
        double[][] re = new double[users][antennas];
        double[][] im = new double[users][antennas];
        for (int at = 0; at < users * antennas; at++) {
          re[at % users][at / users] = stored.getDouble(first + at);
          im[at % users][at / users] = stored.getImaginaryDouble(first + at);
        }
        drops.add(ComplexMatrix.of(re, im));
      }
      return drops;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
