package onebit.core.catalog;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import onebit.core.BadInputException;
import onebit.core.PublicApi;

/**
 * A setting of a precoder: its name, its default and the values that it may take.
 *
 * @param <T> the type of its value
 */
@PublicApi
public final class Option<T> {
  private static final Pattern NAME = Pattern.compile("(?!type$|label$)[a-z][a-z0-9_]*");
  private static final Pattern DECIMAL =
      Pattern.compile("[-+]?(\\d++\\.?\\d*+|\\.\\d++)([eE][-+]?\\d++)?");

  private final String name;
  private final String description;
  private final String allowed;
  private final Function<String, Optional<T>> reader;
  private final String defaultValue;

  private Option(
      String name,
      String description,
      String allowed,
      Function<String, Optional<T>> reader,
      String defaultValue) {
    if (!NAME.matcher(name).matches()) {
      throw new BadInputException(
          "'"
              + name
              + "' cannot name an option: use lower-case letters, digits and underscores, and"
              + " neither 'type' nor 'label'");
    }
    this.name = name;
    this.description = description;
    this.allowed = allowed;
    this.reader = reader;
    this.defaultValue = normalize(defaultValue);
  }

  /** A real number between two finite bounds, both allowed. */
  public static Option<Double> number(
      String name, double defaultValue, double least, double most, String description) {
    return new Option<>(
        name,
        description,
        "a number from " + text(least) + " to " + text(most),
        text -> decimal(text, least, most),
        text(defaultValue));
  }

  /** A whole number between two bounds, both allowed. */
  public static Option<Integer> integer(
      String name, int defaultValue, int least, int most, String description) {
    return new Option<>(
        name,
        description,
        "a whole number from " + least + " to " + most,
        text -> decimal(text, least, most).filter(x -> x == Math.rint(x)).map(Double::intValue),
        text(defaultValue));
  }

  /** One of a few words, in any letter case. The first is the default. */
  public static Option<String> choice(String name, List<String> words, String description) {
    List<String> known = List.copyOf(words);
    return new Option<>(
        name,
        description,
        String.join(" or ", known),
        text -> known.stream().filter(text::equalsIgnoreCase).findFirst(),
        known.get(0));
  }

  public String name() {
    return name;
  }

  public String description() {
    return description;
  }

  /** The allowed values, in words. */
  public String allowed() {
    return allowed;
  }

  /** The default, as it is written in an experiment. */
  public String defaultValue() {
    return defaultValue;
  }

  /** This option's value among the given ones, or its default. */
  public T from(Map<String, String> options) {
    return read(options.getOrDefault(name, defaultValue));
  }

  /** The one spelling that all texts of the same meaning share. */
  String normalize(String text) {
    T value = read(text);
    return value instanceof Number number ? text(number.doubleValue()) : value.toString();
  }

  private T read(String text) {
    return reader
        .apply(text.strip())
        .orElseThrow(
            () ->
                new BadInputException(
                    "option '" + name + "' must be " + allowed + ", not '" + text + "'"));
  }

  private static Optional<Double> decimal(String text, double least, double most) {
    return Optional.of(text)
        .filter(DECIMAL.asMatchPredicate())
        .map(Double::valueOf)
        .filter(value -> value >= least && value <= most);
  }

  private static String text(double value) {
    if (!Double.isFinite(value)) {
      throw new BadInputException("the default and the bounds of an option must be finite");
    }
    BigDecimal decimal = BigDecimal.valueOf(value).stripTrailingZeros();
    return Math.abs(decimal.scale()) <= 9 ? decimal.toPlainString() : decimal.toString();
  }
}
