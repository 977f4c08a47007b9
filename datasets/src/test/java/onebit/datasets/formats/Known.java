package onebit.datasets.formats;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import onebit.core.BadInputException;
import onebit.core.linalg.ComplexMatrix;
import onebit.datasets.source.ChannelSource;
import onebit.datasets.source.ReadOptions;
import onebit.datasets.source.Shape;

/** A channel whose every entry tells its place and is exact in single precision. */
record Known(Shape shape) implements ChannelSource {
  static final Known SMALL = new Known(new Shape(2, 3, 5));
  static final List<ComplexMatrix> CHANNELS = SMALL.all();

  static double re(int realization, int user, int antenna) {
    return 100.0 * realization + 10 * user + antenna + 1;
  }

  static double im(int realization, int user, int antenna) {
    return -re(realization, user, antenna) / 4;
  }

  /** A file that make_fixtures.py wrote. */
  static Path fixture(String name) {
    try {
      return Path.of(Known.class.getResource(name).toURI());
    } catch (URISyntaxException e) {
      throw new AssertionError(e);
    }
  }

  static ChannelSource open(Path path, String variable, String axes) throws IOException {
    return ChannelFiles.open(path.toString(), new ReadOptions(variable, axes));
  }

  static List<ComplexMatrix> readAll(Path path) throws IOException {
    return readAll(path, null, null);
  }

  static List<ComplexMatrix> readAll(Path path, String variable, String axes) throws IOException {
    try (ChannelSource source = open(path, variable, axes)) {
      List<ComplexMatrix> all = new ArrayList<>();
      while (all.size() < source.shape().realizations()) {
        all.add(source.read(all.size()));
      }
      return all;
    }
  }

  static List<String> warningsOf(Path path, String variable, String axes) throws IOException {
    try (ChannelSource source = open(path, variable, axes)) {
      return source.warnings();
    }
  }

  static void assertRefused(Path path, String variable, String axes, String... words) {
    assertThatThrownBy(() -> readAll(path, variable, axes))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(path.toString())
        .hasMessageContainingAll(words);
  }

  List<ComplexMatrix> all() {
    return IntStream.range(0, shape.realizations()).mapToObj(this::read).toList();
  }

  @Override
  public ComplexMatrix read(int realization) {
    double[][] re = new double[shape.users()][shape.antennas()];
    double[][] im = new double[shape.users()][shape.antennas()];
    for (int user = 0; user < shape.users(); user++) {
      for (int antenna = 0; antenna < shape.antennas(); antenna++) {
        re[user][antenna] = re(realization, user, antenna);
        im[user][antenna] = im(realization, user, antenna);
      }
    }
    return ComplexMatrix.of(re, im);
  }

  @Override
  public String reading() {
    return "known";
  }

  @Override
  public List<String> warnings() {
    return List.of();
  }

  @Override
  public void close() {}
}
