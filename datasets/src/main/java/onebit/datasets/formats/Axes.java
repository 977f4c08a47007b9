package onebit.datasets.formats;

import static java.util.stream.Collectors.joining;
import static onebit.datasets.formats.Axis.ANTENNA;
import static onebit.datasets.formats.Axis.PATH;
import static onebit.datasets.formats.Axis.REALIZATION;
import static onebit.datasets.formats.Axis.TIME;
import static onebit.datasets.formats.Axis.USER;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import onebit.core.BadInputException;

/** The meaning of each axis of an array. Axes of one meaning merge, as in a reshape. */
record Axes(List<Axis> list) {
  /** Sionna's impulse response: batch, rx, rx antenna, tx, tx antenna, path, time. */
  static final Axes SIONNA = of(REALIZATION, USER, USER, ANTENNA, ANTENNA, PATH, TIME);

  private static final Pattern SEPARATOR = Pattern.compile("[,;\\s]+");

  static Axes of(Axis... axes) {
    return new Axes(List.of(axes));
  }

  static Axes parse(String text) {
    List<Axis> list = new ArrayList<>();
    for (String word : SEPARATOR.split(text.strip(), -1)) {
      list.add(
          Axis.named(word)
              .orElseThrow(
                  () ->
                      new BadInputException(
                          ("--axes " + text + ": '" + word + "' is not an axis. Use ")
                              + of(Axis.values()).join(", ")
                              + ", as in user,antenna,realization.")));
    }
    return new Axes(List.copyOf(list));
  }

  /** The axes of a three-axis array, in and out, in the habit of MATLAB or of NumPy. */
  static Axes standard(Order habit) {
    return habit == Order.COLUMN_MAJOR
        ? of(USER, ANTENNA, REALIZATION)
        : of(REALIZATION, USER, ANTENNA);
  }

  /** The reading of an array when the user gives none. */
  static Optional<Axes> assumed(int rank, Order habit) {
    return switch (rank) {
      case 0, 1 -> Optional.of(of(ANTENNA));
      case 2 -> Optional.of(of(USER, ANTENNA));
      case 3 -> Optional.of(standard(habit));
      case 7 -> Optional.of(SIONNA);
      default -> Optional.empty();
    };
  }

  int size() {
    return list.size();
  }

  boolean has(Axis axis) {
    return list.contains(axis);
  }

  Axes slice(int from, int to) {
    return new Axes(list.subList(from, to));
  }

  Axes without(Axis axis) {
    return new Axes(list.stream().filter(other -> other != axis).toList());
  }

  String join(String separator) {
    return list.stream().map(Axis::toString).collect(joining(separator));
  }

  @Override
  public String toString() {
    return join(",");
  }
}
