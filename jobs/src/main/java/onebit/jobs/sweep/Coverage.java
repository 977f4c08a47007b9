package onebit.jobs.sweep;

import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Which realizations of each cell are committed, as ranges that neither touch nor overlap. */
final class Coverage {
  private static final NavigableMap<Integer, Integer> NONE = new TreeMap<>();

  private final Map<Cell, NavigableMap<Integer, Integer>> endByFirst = new HashMap<>();

  /** Adds a range that the cell does not have yet. */
  void add(Cell cell, int first, int end) {
    NavigableMap<Integer, Integer> ranges =
        endByFirst.computeIfAbsent(cell, key -> new TreeMap<>());
    Map.Entry<Integer, Integer> before = ranges.lowerEntry(first);
    Integer afterEnd = ranges.remove(end);
    ranges.put(
        before != null && before.getValue() == first ? before.getKey() : first,
        afterEnd == null ? end : afterEnd);
  }

  /** The first realization that is missing. */
  int gapStart(Cell cell) {
    return endByFirst.getOrDefault(cell, NONE).getOrDefault(0, 0);
  }

  /** Where the first gap ends, or {@code limit} if that comes sooner. */
  int gapEnd(Cell cell, int limit) {
    Integer next = endByFirst.getOrDefault(cell, NONE).higherKey(0);
    return next == null ? limit : Math.min(next, limit);
  }

  /** How many realizations below {@code limit} are missing. */
  int missing(Cell cell, int limit) {
    int missing = limit;
    for (var range : endByFirst.getOrDefault(cell, NONE).headMap(limit).entrySet()) {
      missing -= Math.min(range.getValue(), limit) - range.getKey();
    }
    return missing;
  }
}
