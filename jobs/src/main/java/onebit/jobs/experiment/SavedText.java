package onebit.jobs.experiment;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.regex.Pattern;

/** Undoes what editors do to a file: encodings, byte-order marks, line ends and tabs. */
final class SavedText {
  /** Stands for bytes that are not UTF-8. They do no harm in a comment. */
  static final char UNDECODED = '\uFFFD';

  private static final Pattern INDENTATION = Pattern.compile("(?m)^\\h+");

  private SavedText() {}

  /** Detects the encoding from the first bytes, as section 5.2 of YAML 1.2 does. */
  static String decode(byte[] bytes) {
    int[] first = {-1, -1, -1, -1};
    for (int i = 0; i < Math.min(first.length, bytes.length); i++) {
      first[i] = Byte.toUnsignedInt(bytes[i]);
    }
    boolean littleEndian = first[1] == 0 || (first[0] == 0xFF && first[1] == 0xFE);
    Charset charset = UTF_8;
    if (first[0] == 0 && first[1] == 0) {
      charset = Charset.forName("UTF-32BE");
    } else if (first[0] == 0 || (first[0] == 0xFE && first[1] == 0xFF)) {
      charset = UTF_16BE;
    } else if (littleEndian) {
      charset = first[2] == 0 && first[3] == 0 ? Charset.forName("UTF-32LE") : UTF_16LE;
    }
    return new String(bytes, charset);
  }

  /**
   * The same lines, with the plain spaces that YAML demands. A tab that indents counts as two,
   * which is also the width of the {@code "- "} that starts an entry of a list.
   */
  static String tidy(String text) {
    String lines = text.replace("\uFEFF", "").replace("\u001A", "").replaceAll("\r+\n|\r", "\n");
    return INDENTATION
        .matcher(lines)
        .replaceAll(indentation -> indentation.group().replace("\t", "  "))
        .replaceAll("[\t\u00A0]", " ");
  }
}
