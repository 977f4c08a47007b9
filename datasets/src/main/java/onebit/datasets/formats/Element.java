package onebit.datasets.formats;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/** Where the parts of one entry lie among its bytes. A part that is not there is zero. */
record Element(int bytes, @Nullable Part re, @Nullable Part im) {
  record Part(int offset, NumberType type, ByteOrder order) {}

  static Element real(NumberType type, ByteOrder order) {
    return new Element(type.bytes, new Part(0, type, order), null);
  }

  static Element imaginary(NumberType type, ByteOrder order) {
    return new Element(type.bytes, null, new Part(0, type, order));
  }

  static Element interleaved(NumberType type, ByteOrder order) {
    return new Element(2 * type.bytes, new Part(0, type, order), new Part(type.bytes, type, order));
  }

  /** Decodes the buffer's first entries into the slab, from the slab's index {@code at} on. */
  void decode(ByteBuffer buffer, int count, Slab slab, int at) {
    decode(re, buffer, count, slab.re, at);
    decode(im, buffer, count, slab.im, at);
  }

  private void decode(@Nullable Part part, ByteBuffer buffer, int count, double[] into, int at) {
    if (part != null) {
      buffer.order(part.order);
      for (int i = 0; i < count; i++) {
        into[at + i] = part.type.get(buffer, i * bytes + part.offset);
      }
    }
  }
}
