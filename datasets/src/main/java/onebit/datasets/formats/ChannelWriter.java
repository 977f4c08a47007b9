package onebit.datasets.formats;

import static onebit.datasets.formats.Axis.ANTENNA;
import static onebit.datasets.formats.Axis.REALIZATION;
import static onebit.datasets.formats.Axis.USER;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import onebit.core.BadInputException;
import onebit.core.linalg.ComplexMatrix;
import onebit.datasets.formats.Headers.MatClass;
import onebit.datasets.source.ChannelSource;
import onebit.datasets.source.Shape;
import org.jspecify.annotations.Nullable;

/** Writes channels as one array of complex doubles, a block of realizations at a time. */
final class ChannelWriter {
  private static final int BLOCK_ENTRIES = 1 << 21;

  /** MATLAB loads no variable of 2^31 bytes or more from a Level 5 file. */
  private static final long MAX_MAT_ENTRIES = (1L << 27) - 16;

  private final ChannelSource source;
  private final Axes axes;
  private final Order order;
  private final Shape shape;
  private final List<Integer> sizes;

  private ChannelWriter(ChannelSource source, Axes axes, Order order) {
    this.source = source;
    this.axes = axes;
    this.order = order;
    shape = source.shape();
    sizes = sizes(shape.realizations());
  }

  static String write(ChannelSource source, Path target, @Nullable Axes given) throws IOException {
    String extension = FileSet.extension(target.toString());
    boolean mat = extension.equals("mat");
    if (!mat && !extension.equals("npy")) {
      throw new BadInputException(
          target + ": channel files are written as .mat or .npy. End the name in one of those.");
    }
    Order order = mat ? Order.COLUMN_MAJOR : Order.ROW_MAJOR;
    Axes axes = given == null ? Axes.standard(order) : given;
    if (axes.size() != 3 || !axes.has(USER) || !axes.has(ANTENNA) || !axes.has(REALIZATION)) {
      throw new BadInputException(
          target
              + ": cannot be written as "
              + axes
              + ". Name user, antenna and realization once each.");
    }
    ChannelWriter writer = new ChannelWriter(source, axes, order);
    if (mat && Sizes.entries(writer.sizes) > MAX_MAT_ENTRIES) {
      throw new BadInputException(
          (target + ": a MAT variable holds 2 GiB, which is ")
              + (MAX_MAT_ENTRIES / Sizes.entries(writer.sizes(1)) + " of these ")
              + (source.shape().realizations() + " realizations. Write a .npy file instead."));
    }
    try (Draft draft = new Draft(target)) {
      Bytes file = new Bytes(draft.channel, 0, Long.MAX_VALUE);
      writer.writeEntries(mat ? writer.startMat(file) : writer.startNpy(file));
      draft.commit();
    }
    return (mat ? "the variable H, " : "an array, ") + axes.join(" x ");
  }

  /** Writes the headers, and returns where the real parts and the imaginary parts go. */
  private List<Bytes> startMat(Bytes file) throws IOException {
    long entries = Sizes.entries(sizes);
    Bytes variable =
        put(put(file, Headers.matFile()), Headers.matArray("H", MatClass.COMPLEX, sizes));
    Bytes re = put(variable, Headers.matPart(MatClass.COMPLEX, entries));
    Bytes im = put(re.from(entries * Double.BYTES), Headers.matPart(MatClass.COMPLEX, entries));
    return List.of(re, im);
  }

  /** Writes the header, and returns where the interleaved parts go. */
  private List<Bytes> startNpy(Bytes file) throws IOException {
    return List.of(put(file, Headers.npy("<c16", sizes)));
  }

  private void writeEntries(List<Bytes> planes) throws IOException {
    int width = 2 * Double.BYTES / planes.size();
    int entries = shape.users() * shape.antennas();
    int block = Math.min(shape.realizations(), Math.max(1, BLOCK_ENTRIES / entries));
    List<ByteBuffer> buffers = new ArrayList<>();
    planes.forEach(plane -> buffers.add(Headers.buffer(block * entries * width)));
    ByteBuffer re = buffers.get(0);
    ByteBuffer im = buffers.get(planes.size() - 1);
    int toImaginary = width - Double.BYTES;
    for (int first = 0; first < shape.realizations(); first += block) {
      int count = Math.min(block, shape.realizations() - first);
      long[] strides = order.strides(sizes(count));
      int userStep = (int) strides[axes.list().indexOf(USER)] * width;
      int antennaStep = (int) strides[axes.list().indexOf(ANTENNA)] * width;
      int realizationStep = (int) strides[axes.list().indexOf(REALIZATION)] * width;
      for (int realization = 0; realization < count; realization++) {
        ComplexMatrix channel = source.read(first + realization);
        for (int user = 0; user < shape.users(); user++) {
          for (int antenna = 0; antenna < shape.antennas(); antenna++) {
            int at = realization * realizationStep + user * userStep + antenna * antennaStep;
            re.putDouble(at, channel.re(user, antenna));
            im.putDouble(at + toImaginary, channel.im(user, antenna));
          }
        }
      }
      // The block is one run in the file for each index of the axes slower than realizations.
      int run = count * realizationStep;
      for (int plane = 0; plane < planes.size(); plane++) {
        for (int index = 0; index < count * entries * width / run; index++) {
          long at = ((long) index * shape.realizations() + first) * realizationStep;
          planes.get(plane).write(at, buffers.get(plane).slice(index * run, run));
        }
      }
    }
  }

  private List<Integer> sizes(int realizations) {
    return axes.list().stream()
        .map(
            axis ->
                axis == USER ? shape.users() : axis == ANTENNA ? shape.antennas() : realizations)
        .toList();
  }

  /** Writes at the start, and returns what follows. */
  private static Bytes put(Bytes file, ByteBuffer content) throws IOException {
    Bytes rest = file.from(content.remaining());
    file.write(0, content);
    return rest;
  }
}
