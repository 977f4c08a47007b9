package onebit.datasets.formats;

import static onebit.datasets.formats.Known.assertRefused;
import static onebit.datasets.formats.Known.readAll;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import onebit.core.linalg.ComplexMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that MATLAB, Octave, QuaDRiGa, NumPy and h5py wrote, from the external folder. */
class ForeignFilesTest {
  @ParameterizedTest
  @CsvSource({
    "v6.mat,,0",
    "v7.mat,,0",
    "v7.3.mat,,0",
    "octave-text.mat,,0",
    "workspace.mat,,0",
    "struct.mat,,0",
    "real-imag.mat,,0",
    "antennas-first.mat,antenna user realization,0",
    "quadriga-mat-save.mat,,1e-6",
    "c-order.npy,,0",
    "fortran-order.npy,,0",
    "complex64.npy,,1e-6",
    "archive.npz,,0",
    "sionna-layout.npy,,1e-6",
    "h5py.h5,,0",
    "long.csv,,0"
  })
  void everyFormatGivesTheSameChannel(String name, String axes, double tolerance)
      throws IOException {
    // The plain file ends in 4 x 3 x 8 pairs of little-endian doubles.
    byte[] plain = Files.readAllBytes(external("c-order.npy"));
    double[] expected = new double[192];
    ByteBuffer.wrap(plain, plain.length - 8 * 192, 8 * 192)
        .order(ByteOrder.LITTLE_ENDIAN)
        .asDoubleBuffer()
        .get(expected);
    double allowed = tolerance * Arrays.stream(expected).map(Math::abs).max().orElseThrow();

    List<ComplexMatrix> channels = readAll(external(name), null, axes);

    assertThat(channels)
        .hasSize(4)
        .allMatch(channel -> channel.rows() == 3 && channel.columns() == 8);
    for (int entry = 0; entry < 96; entry++) {
      ComplexMatrix channel = channels.get(entry / 24);
      assertThat(channel.re(entry / 8 % 3, entry % 8))
          .isCloseTo(expected[2 * entry], within(allowed));
      assertThat(channel.im(entry / 8 % 3, entry % 8))
          .isCloseTo(expected[2 * entry + 1], within(allowed));
    }
    assertThat(Known.warningsOf(external(name), null, axes)).isEmpty();
  }

  @Test
  void antennasFirstIsWarnedOfWhenNoAxesAreGiven() throws IOException {
    assertThat(Known.warningsOf(external("antennas-first.mat"), null, null))
        .singleElement()
        .asString()
        .contains("swapped", "8 users", "--axes");
  }

  @ParameterizedTest
  @ValueSource(strings = {"v6", "v7", "v7.3"})
  void matlabsComplexRowIsOneUser(String version) throws IOException {
    ComplexMatrix row = readAll(external("matlab-written/complex-" + version + ".mat")).get(0);
    assertThat(row.rows()).isEqualTo(1);
    assertThat(row.realRowMajor())
        .containsExactly(new double[] {1, -1, 1, 1, -1, -1, 0}, within(0.0));
    assertThat(row.imaginaryRowMajor())
        .containsExactly(new double[] {0, 0, 1, -1, 1, -1, 1}, within(0.0));
  }

  @ParameterizedTest
  @ValueSource(strings = {"v6", "v7", "v7.3"})
  void matlabsPagesAreRealizationsOnceTheVariableIsChosen(String version) throws IOException {
    Path file = external("matlab-written/array-" + version + ".mat");
    assertRefused(file, null, null, "a2x2 (2 x 2 real)", "a2x2x2 (2 x 2 x 2 real)", "--variable");
    assertRefused(file, "empty", null, "is empty");
    assertRefused(file, "string", null, "no numeric array named 'string'");
    assertThat(readAll(file, "a2x2x2", null))
        .containsExactly(
            ComplexMatrix.of(new double[][] {{1, 3}, {4, 2}}, new double[2][2]),
            ComplexMatrix.of(new double[][] {{1, 2}, {3, 4}}, new double[2][2]));
  }

  private static Path external(String name) {
    String folder = System.getProperty("onebit.external", "");
    assumeFalse(folder.isEmpty(), "needs -Donebit.external");
    return Path.of(folder, "formats", name);
  }
}
