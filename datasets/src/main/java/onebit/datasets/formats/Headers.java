package onebit.datasets.formats;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.joining;

import java.nio.ByteBuffer;
import java.util.List;

/** The bytes that precede the entries in the files that we write, all little-endian. */
final class Headers {
  static final int MAT_TAG_BYTES = 8;

  /** The classes of MAT arrays that we write: the array flags, and the type of the data. */
  enum MatClass {
    TEXT(4, 4, 2, 1),
    REAL(6, 9, 8, 1),
    COMPLEX(0x806, 9, 8, 2);

    private final int flags;
    private final int dataType;
    private final int bytes;
    private final int parts;

    MatClass(int flags, int dataType, int bytes, int parts) {
      this.flags = flags;
      this.dataType = dataType;
      this.bytes = bytes;
      this.parts = parts;
    }
  }

  private Headers() {}

  static ByteBuffer matFile() {
    String text = "MATLAB 5.0 MAT-file, written by onebit";
    return ISO_8859_1.encode(text + " ".repeat(116 - text.length()) + "\0".repeat(8) + "\0\1IM");
  }

  /** A variable up to the tag of its first part. Each part is to be padded to 8 bytes. */
  static ByteBuffer matArray(String name, MatClass type, List<Integer> sizes) {
    int length = (int) (40 + padded(4L * sizes.size()) + padded(name.length()));
    long parts = type.parts * (MAT_TAG_BYTES + padded(Sizes.entries(sizes) * type.bytes));
    ByteBuffer out = buffer(length);
    out.putInt(14).putInt(Math.toIntExact(length - MAT_TAG_BYTES + parts));
    out.putInt(6).putInt(8).putInt(type.flags).putInt(0);
    out.putInt(5).putInt(4 * sizes.size());
    sizes.forEach(out::putInt);
    out.position((int) padded(out.position()));
    out.putInt(1).putInt(name.length()).put(name.getBytes(ISO_8859_1));
    return out.clear();
  }

  static ByteBuffer matPart(MatClass type, long entries) {
    return buffer(MAT_TAG_BYTES)
        .putInt(type.dataType)
        .putInt(Math.toIntExact(entries * type.bytes))
        .flip();
  }

  /** Version 1.0, row-major, padded to 64 bytes as NumPy pads it. */
  static ByteBuffer npy(String type, List<Integer> sizes) {
    String shape = sizes.stream().map(size -> size + ",").collect(joining(" "));
    String text = "{'descr': '" + type + "', 'fortran_order': False, 'shape': (" + shape + "), }";
    text += " ".repeat(Math.floorMod(-11 - text.length(), 64)) + "\n";
    return buffer(10 + text.length())
        .put((NumpyReader.MAGIC + "\1\0").getBytes(ISO_8859_1))
        .putShort((short) text.length())
        .put(text.getBytes(ISO_8859_1))
        .flip();
  }

  static ByteBuffer buffer(int bytes) {
    return ByteBuffer.allocate(bytes).order(LITTLE_ENDIAN);
  }

  static long padded(long bytes) {
    return (bytes + 7) / 8 * 8;
  }
}
