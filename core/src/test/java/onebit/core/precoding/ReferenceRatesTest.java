package onebit.core.precoding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import onebit.core.linalg.ComplexMatrix;
import onebit.core.linalg.Vectors;
import onebit.core.link.Decibels;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Matrix;

/** reference/rates.csv: the means that reference/model.py finds on 100 QuaDRiGa drops. */
class ReferenceRatesTest {
  private static final double NOISE_WATTS = Decibels.toWatts(Decibels.thermalNoiseDbm(8e6, 0));

  /** The table has six decimals, of which the diagonal metric needs all. */
  private static final double TOLERANCE_PERCENT = 1e-3;

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 4, 10, 15})
  void meanRatesOnQuadrigaDropsAreTheReferenceOnes(int users) throws IOException {
    String external = System.getProperty("onebit.external", "");
    assumeFalse(external.isEmpty(), "no folder of external files was named");
    List<String[]> rows =
        Files.readAllLines(Path.of(System.getProperty("onebit.root"), "reference", "rates.csv"))
            .stream()
            .map(line -> line.split(","))
            .filter(row -> row[1].equals(Integer.toString(users)))
            .toList();
    List<ComplexMatrix> drops = drops(Path.of(external), users);

    double[][] means = new double[rows.size()][3];
    for (ComplexMatrix drop : drops) {
      Problem problem =
          new Problem(
              drop, NOISE_WATTS, Decibels.toWatts(24), Vectors.filled(users, Decibels.toRatio(3)));
      for (int row = 0; row < rows.size(); row++) {
        Design design = Fixtures.PRECODERS.get(rows.get(row)[0]).design(problem);
        double[] rates =
            Arrays.stream(design.exactSqinr(drop, NOISE_WATTS))
                .map(sqinr -> Math.log1p(sqinr) / Math.log(2))
                .toArray();
        means[row][0] += Vectors.sum(rates) / drops.size();
        means[row][1] += Arrays.stream(rates).min().orElseThrow() / drops.size();
        means[row][2] += design.diagonalMetric() / drops.size();
      }
    }

    assertThat(rows).hasSize(7);
    for (int row = 0; row < rows.size(); row++) {
      for (int metric = 0; metric < 3; metric++) {
        assertThat(means[row][metric])
            .as("%s, column %d", rows.get(row)[0], 5 + metric)
            .isCloseTo(
                Double.parseDouble(rows.get(row)[5 + metric]), withinPercentage(TOLERANCE_PERCENT));
      }
    }
  }

  private static List<ComplexMatrix> drops(Path external, int users) throws IOException {
    Path path = external.resolve("reference/channels/quadriga-uma-los-ula128.mat");
    try (MatFile file = Mat5.readFromFile(path.toFile())) {
      Matrix stored = file.getMatrix("H");
      int[] shape = stored.getDimensions();
      List<ComplexMatrix> drops = new ArrayList<>();
      for (int drop = 0; drop < shape[2]; drop++) {
        double[][] re = new double[users][shape[1]];
        double[][] im = new double[users][shape[1]];
        for (int user = 0; user < users; user++) {
          for (int antenna = 0; antenna < shape[1]; antenna++) {
            re[user][antenna] = stored.getDouble(new int[] {user, antenna, drop});
            im[user][antenna] = stored.getImaginaryDouble(new int[] {user, antenna, drop});
          }
        }
        drops.add(ComplexMatrix.of(re, im));
      }
      return drops;
    }
  }
}
