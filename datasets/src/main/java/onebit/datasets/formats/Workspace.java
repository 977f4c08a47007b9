package onebit.datasets.formats;

import static java.nio.charset.StandardCharsets.UTF_16LE;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import onebit.core.BadInputException;
import onebit.core.linalg.ComplexMatrix;
import onebit.datasets.formats.Headers.MatClass;

/** Named values for MATLAB or NumPy, to be written as one .mat or .npz file. */
public final class Workspace {
  private static final Charset UTF_32LE = Charset.forName("UTF-32LE");

  private final List<Entry> entries = new ArrayList<>();

  /** A value in both forms: the bytes of a MAT variable, and those of a .npy file. */
  private record Entry(String name, List<ByteBuffer> mat, List<ByteBuffer> npy) {}

  /** Refuses a name that {@link #write} would refuse, before any work is done. */
  public static void checkTarget(Path target) {
    if (!List.of("mat", "npz").contains(FileSet.extension(target.toString()))) {
      throw new BadInputException(
          target + ": several arrays are written as .mat or .npz. End the name in one of those.");
    }
  }

  public Workspace put(String name, ComplexMatrix matrix) {
    int rows = matrix.rows();
    int columns = matrix.columns();
    ByteBuffer re = Headers.buffer(rows * columns * Double.BYTES);
    ByteBuffer im = Headers.buffer(re.capacity());
    ByteBuffer both = Headers.buffer(2 * re.capacity());
    for (int row = 0; row < rows; row++) {
      for (int column = 0; column < columns; column++) {
        re.putDouble((column * rows + row) * Double.BYTES, matrix.re(row, column));
        im.putDouble((column * rows + row) * Double.BYTES, matrix.im(row, column));
        both.putDouble(matrix.re(row, column)).putDouble(matrix.im(row, column));
      }
    }
    List<Integer> sizes = List.of(rows, columns);
    return add(
        name,
        mat(name, MatClass.COMPLEX, sizes, List.of(re, im)),
        List.of(Headers.npy("<c16", sizes), both));
  }

  /** A column in MATLAB, and an array of one axis in NumPy. */
  public Workspace put(String name, double[] vector) {
    return putReal(name, vector, List.of(vector.length));
  }

  public Workspace put(String name, double scalar) {
    return putReal(name, new double[] {scalar}, List.of());
  }

  public Workspace put(String name, String text) {
    ByteBuffer units = ByteBuffer.wrap(text.getBytes(UTF_16LE));
    ByteBuffer points = ByteBuffer.wrap(text.getBytes(UTF_32LE));
    return add(
        name,
        mat(name, MatClass.TEXT, List.of(1, text.length()), List.of(units)),
        List.of(Headers.npy("<U" + points.capacity() / 4, List.of()), points));
  }

  /** Writes in place of any file at the target. If it fails, the target is as it was. */
  public void write(Path target) throws IOException {
    checkTarget(target);
    try (Draft draft = new Draft(target)) {
      OutputStream out = new BufferedOutputStream(Channels.newOutputStream(draft.channel));
      if (FileSet.extension(target.toString()).equals("mat")) {
        copy(List.of(Headers.matFile()), out);
        for (Entry entry : entries) {
          copy(entry.mat, out);
        }
      } else {
        ZipOutputStream zip = new ZipOutputStream(out);
        for (Entry entry : entries) {
          ZipEntry member = new ZipEntry(entry.name + ".npy");
          // A fixed date, so that equal values give equal files.
          member.setTimeLocal(LocalDateTime.of(2000, 1, 1, 0, 0));
          zip.putNextEntry(member);
          copy(entry.npy, zip);
        }
        zip.finish();
      }
      out.flush();
      draft.commit();
    }
  }

  private Workspace putReal(String name, double[] values, List<Integer> numpySizes) {
    ByteBuffer data = Headers.buffer(values.length * Double.BYTES);
    data.asDoubleBuffer().put(values);
    return add(
        name,
        mat(name, MatClass.REAL, List.of(values.length, 1), List.of(data)),
        List.of(Headers.npy("<f8", numpySizes), data));
  }

  private Workspace add(String name, List<ByteBuffer> mat, List<ByteBuffer> npy) {
    entries.add(new Entry(name, mat, npy));
    return this;
  }

  private static List<ByteBuffer> mat(
      String name, MatClass type, List<Integer> sizes, List<ByteBuffer> parts) {
    List<ByteBuffer> pieces = new ArrayList<>(List.of(Headers.matArray(name, type, sizes)));
    for (ByteBuffer part : parts) {
      pieces.add(Headers.matPart(type, Sizes.entries(sizes)));
      pieces.add(part);
      pieces.add(Headers.buffer((int) Headers.padded(part.capacity()) - part.capacity()));
    }
    return pieces;
  }

  /** Writes each buffer whole, whatever its position. */
  private static void copy(List<ByteBuffer> pieces, OutputStream out) throws IOException {
    for (ByteBuffer piece : pieces) {
      byte[] bytes = new byte[piece.limit()];
      piece.get(0, bytes);
      out.write(bytes);
    }
  }
}
