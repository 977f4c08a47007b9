package onebit.datasets.formats;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;

/** The order in which people number things: drop2 before drop10. */
final class NaturalOrder {
  private static final Pattern NUMBER = Pattern.compile("0*([0-9]+)");

  private NaturalOrder() {}

  static <T> List<T> sorted(List<T> items, Function<T, String> name) {
    return items.stream()
        .sorted(Comparator.comparing(name))
        .map(item -> Map.entry(key(name.apply(item)), item))
        .sorted(Map.Entry.comparingByKey(String.CASE_INSENSITIVE_ORDER))
        .map(Map.Entry::getValue)
        .toList();
  }

  /** Puts its length before each number, so that longer numbers sort later. */
  private static String key(String text) {
    return NUMBER
        .matcher(text)
        .replaceAll(number -> (1000 + number.group(1).length()) + number.group(1));
  }
}
