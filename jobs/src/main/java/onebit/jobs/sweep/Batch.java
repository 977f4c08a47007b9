package onebit.jobs.sweep;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A range of realizations, and the demands that lack every one of them.
 *
 * @param byRecipe the demands that each trial serves, with the trials of a point side by side
 */
record Batch(int first, int end, Map<Demand.Recipe, List<Demand>> byRecipe) {

  /** The earliest missing realizations, for as long as the same demands lack them. */
  static Optional<Batch> next(List<Demand> demands) {
    List<Demand> open =
        demands.stream().filter(demand -> done(demand) < demand.realizations()).toList();
    if (open.isEmpty()) {
      return Optional.empty();
    }
    int first = open.stream().mapToInt(Batch::done).min().orElseThrow();
    int end = Integer.MAX_VALUE;
    List<Demand> members = new ArrayList<>();
    for (Demand demand : open) {
      if (done(demand) == first) {
        members.add(demand);
        end = Math.min(end, demand.store().gapEnd(demand.cell(), demand.realizations()));
      } else {
        end = Math.min(end, done(demand));
      }
    }
    members.sort(comparing(demand -> demand.cell().point()));
    return Optional.of(
        new Batch(
            first,
            end,
            members.stream().collect(groupingBy(Demand::recipe, LinkedHashMap::new, toList()))));
  }

  /** This batch, cut to at most so many realizations. */
  Batch limit(long realizations) {
    return new Batch(first, (int) Math.min(end, first + realizations), byRecipe);
  }

  int realizations() {
    return end - first;
  }

  long trials() {
    return (long) realizations() * byRecipe.size();
  }

  private static int done(Demand demand) {
    return demand.store().done(demand.cell());
  }
}
