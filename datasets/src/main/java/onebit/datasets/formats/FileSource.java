package onebit.datasets.formats;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import onebit.core.BadInputException;
import onebit.core.linalg.ComplexMatrix;
import onebit.datasets.source.ChannelSource;
import onebit.datasets.source.Shape;
import org.jspecify.annotations.Nullable;

/** The channels in one file, whose format is known by its content. Names the file in messages. */
final class FileSource implements ChannelSource {
  private final Path path;
  private final Deque<Closeable> resources = new ArrayDeque<>();
  private final Scratch scratch = keep(new Scratch());
  private final String format;
  private final ChannelSource channels;
  private final boolean realOnly;

  private record Content(String format, Node root) {}

  FileSource(Path path, @Nullable String wanted, @Nullable Axes axes) throws IOException {
    this.path = path;
    boolean opened = false;
    try {
      FileChannel channel = keep(FileChannel.open(path));
      Content content = index(new Bytes(channel, 0, channel.size()));
      Variable variable =
          QuadrigaLayout.of(content.root)
              .filter(links -> wanted == null)
              .orElseGet(() -> new Catalog(content.root).choose(wanted));
      format = content.format;
      channels = variable.opener().open(axes);
      realOnly = variable.kind() == Variable.Kind.REAL && (axes == null || !axes.has(Axis.PART));
      opened = true;
    } catch (AccessDeniedException e) {
      throw new BadInputException(path + ": you may not read it. Change its permissions.", e);
    } catch (BadInputException e) {
      throw located(e);
    } finally {
      if (!opened) {
        close();
      }
    }
  }

  @Override
  public Shape shape() {
    return channels.shape();
  }

  @Override
  public ComplexMatrix read(int realization) throws IOException {
    try {
      return channels.read(realization);
    } catch (BadInputException e) {
      throw located(e);
    }
  }

  @Override
  public String reading() {
    return format + ", " + channels.reading();
  }

  @Override
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>(channels.warnings());
    if (realOnly) {
      warnings.add(
          "the array is real, so the imaginary parts are taken as zero. If another array holds"
              + " them, give --variable REAL+IMAGINARY; if an axis does, call it part in --axes.");
    }
    return warnings;
  }

  @Override
  public void close() throws IOException {
    while (!resources.isEmpty()) {
      resources.pop().close();
    }
  }

  private Content index(Bytes file) throws IOException {
    String head = ISO_8859_1.decode(file.head(128, ByteOrder.BIG_ENDIAN)).toString();
    if (head.startsWith(NumpyReader.MAGIC)) {
      return new Content("NumPy .npy", NumpyReader.read(file));
    }
    if (head.startsWith("PK\3\4") || head.startsWith("PK\5\6")) {
      try {
        return new Content(
            "NumPy .npz", NumpyReader.read(keep(new ZipFile(path.toFile(), ISO_8859_1)), scratch));
      } catch (ZipException | EOFException e) {
        throw Scratch.damaged(e);
      }
    }
    if (head.startsWith("\0\1IM", 124) || head.startsWith("\1\0MI", 124)) {
      return new Content("MAT v6/v7", MatReader.read(file, scratch));
    }
    throw new BadInputException("it is not a MAT or NumPy file. Save the channel as one.");
  }

  private <T extends Closeable> T keep(T resource) {
    resources.push(resource);
    return resource;
  }

  private BadInputException located(BadInputException cause) {
    return new BadInputException(path + ": " + cause.getMessage(), cause);
  }
}
