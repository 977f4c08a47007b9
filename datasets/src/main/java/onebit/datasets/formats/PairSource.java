package onebit.datasets.formats;

import java.io.IOException;
import java.util.List;
import onebit.core.linalg.ComplexMatrix;
import onebit.datasets.source.ChannelSource;
import onebit.datasets.source.Shape;

/** Channels whose real and imaginary parts are two real arrays of one shape. */
record PairSource(String name, ChannelSource re, ChannelSource im) implements ChannelSource {
  @Override
  public Shape shape() {
    return re.shape();
  }

  @Override
  public ComplexMatrix read(int realization) throws IOException {
    return ComplexMatrix.fromRowMajor(
        shape().users(),
        shape().antennas(),
        re.read(realization).realRowMajor(),
        im.read(realization).realRowMajor());
  }

  @Override
  public String reading() {
    return name + " as real and imaginary parts; the first is " + re.reading();
  }

  @Override
  public List<String> warnings() {
    return re.warnings();
  }

  @Override
  public void close() throws IOException {
    re.close();
    im.close();
  }
}
