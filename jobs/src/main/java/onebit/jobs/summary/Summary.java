package onebit.jobs.summary;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toSet;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import onebit.core.trial.OperatingPoint;
import onebit.jobs.summary.Table.Row;
import onebit.jobs.sweep.Cell;
import org.jspecify.annotations.Nullable;

/**
 * All that the trials of an experiment say.
 *
 * @param tables one of each kind, sorted by its leading columns
 * @param precise the cells that meet the stop rule
 * @param warnings one for each precoder with failed trials
 */
public record Summary(List<Table> tables, Set<Cell> precise, List<String> warnings) {

  static Summary of(List<CellRows> cells) {
    return new Summary(
        Arrays.stream(TableKind.values()).map(kind -> table(kind, cells)).toList(),
        cells.stream().filter(CellRows::precise).map(CellRows::cell).collect(toSet()),
        cells.stream()
            .filter(rows -> rows.failed() > 0)
            .collect(groupingBy(rows -> rows.cell().precoder(), TreeMap::new, toList()))
            .values()
            .stream()
            .map(Summary::warning)
            .toList());
  }

  private static Table table(TableKind kind, List<CellRows> cells) {
    return new Table(
        kind,
        cells.stream()
            .flatMap(cell -> cell.rows().stream())
            .filter(row -> row.kind() == kind)
            .sorted(Summary::compareKeys)
            .toList());
  }

  private static int compareKeys(Row left, Row right) {
    int order = 0;
    for (int column = 0; order == 0 && column < left.kind().keyCount(); column++) {
      order = compareCells(left.cells().get(column), right.cells().get(column));
    }
    return order;
  }

  private static int compareCells(@Nullable Object left, @Nullable Object right) {
    return left instanceof Number first && right instanceof Number second
        ? Double.compare(first.doubleValue(), second.doubleValue())
        : java.util.Objects.toString(left, "").compareTo(java.util.Objects.toString(right, ""));
  }

  private static String warning(List<CellRows> failing) {
    CellRows example =
        failing.stream().min(Comparator.comparing(rows -> rows.cell().point())).orElseThrow();
    OperatingPoint point = example.cell().point();
    return "%s: %s trials could not be solved. They are counted under 'failed' and left out of the means. The first, with %s users and %s antennas, is %s"
        .formatted(
            example.cell().precoder(),
            failing.stream().mapToLong(CellRows::failed).sum(),
            point.users(),
            point.antennas(),
            example.firstFailure());
  }
}
