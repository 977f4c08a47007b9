package onebit.jobs.sweep;

import static java.util.Objects.requireNonNull;
import static onebit.datasets.parquet.Column.Kind.DOUBLE;
import static onebit.datasets.parquet.Column.Kind.INT;
import static onebit.datasets.parquet.Column.Kind.LONG;
import static onebit.datasets.parquet.Column.Kind.STRING;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import onebit.core.modem.ErrorCounts;
import onebit.core.modem.Modulation;
import onebit.core.trial.OperatingPoint;
import onebit.core.trial.TrialResult;
import onebit.datasets.parquet.Column;
import onebit.datasets.parquet.RowReader;
import onebit.datasets.source.Location;
import onebit.datasets.store.PartFolder.Part;
import org.jspecify.annotations.Nullable;

/** The Parquet layout of trials: one row a realization, operating point and precoder. */
public final class TrialRows {
  static final List<Column> COLUMNS =
      List.of(
          INT.required("realization"),
          STRING.required("precoder"),
          INT.required("users"),
          INT.required("antennas"),
          DOUBLE.required("power_dbm"),
          DOUBLE.required("csi_error"),
          STRING.required("status"),
          STRING.optional("reason"),
          DOUBLE.list("sqinr"),
          DOUBLE.optional("sum_rate"),
          DOUBLE.optional("min_rate"),
          DOUBLE.optional("diagonal_metric"),
          INT.required("iterations"),
          STRING.list("modulations"),
          LONG.list("bits"),
          LONG.list("bit_errors"),
          LONG.list("symbols"),
          LONG.list("symbol_errors"),
          DOUBLE.list("squared_evm"));
  private static final List<String> NAMES = COLUMNS.stream().map(Column::name).toList();

  private TrialRows() {}

  /** A stored trial. */
  public record Trial(int realization, Cell cell, TrialResult result) {}

  /** Passes on each trial of a part of a run folder. */
  public static void read(Location folder, Part part, Consumer<Trial> action) throws IOException {
    Location file = TrialStore.partsIn(folder).file(part);
    try (RowReader reader = new RowReader(file, COLUMNS, TrialStore.REMEDY)) {
      for (long row = 0, rows = reader.rows(); row < rows; row++) {
        action.accept(new Cells(reader.read(row)).trial());
      }
    }
  }

  /** The row of a trial, with the counts of the given modulations only. */
  static List<@Nullable Object> row(Trial trial, List<Modulation> modulations) {
    OperatingPoint point = trial.cell().point();
    TrialResult result = trial.result();
    TrialResult.Rates rates = result.rates();
    List<ErrorCounts> errors =
        result.errors().stream().filter(count -> modulations.contains(count.modulation())).toList();
    return Arrays.<@Nullable Object>asList(
        trial.realization(),
        trial.cell().precoder(),
        point.users(),
        point.antennas(),
        point.powerDbm(),
        point.csiError(),
        result.failure() == null ? "ok" : "failed",
        result.failure(),
        rates == null ? new double[0] : rates.sqinr().stream().mapToDouble(each -> each).toArray(),
        rates == null ? null : rates.sumRate(),
        rates == null ? null : rates.minRate(),
        rates == null ? null : rates.diagonalMetric(),
        result.iterations(),
        errors.stream().map(count -> count.modulation().key()).toList(),
        errors.stream().map(ErrorCounts::bits).toList(),
        errors.stream().map(ErrorCounts::bitErrors).toList(),
        errors.stream().map(ErrorCounts::symbols).toList(),
        errors.stream().map(ErrorCounts::symbolErrors).toList(),
        errors.stream().mapToDouble(ErrorCounts::squaredEvm).toArray());
  }

  private record Cells(List<@Nullable Object> row) {
    Trial trial() {
      OperatingPoint point =
          new OperatingPoint(
              (int) get("users"),
              (int) get("antennas"),
              (double) get("power_dbm"),
              (double) get("csi_error"));
      return new Trial(
          (int) get("realization"),
          new Cell(point, (String) get("precoder")),
          new TrialResult((String) find("reason"), rates(), errors(), (int) get("iterations")));
    }

    private TrialResult.@Nullable Rates rates() {
      return find("sum_rate") == null
          ? null
          : new TrialResult.Rates(
              Arrays.stream((double[]) get("sqinr")).boxed().toList(),
              (double) get("sum_rate"),
              (double) get("min_rate"),
              (double) get("diagonal_metric"));
    }

    private List<ErrorCounts> errors() {
      double[] squaredEvm = (double[]) get("squared_evm");
      List<ErrorCounts> errors = new ArrayList<>();
      for (int at = 0; at < squaredEvm.length; at++) {
        errors.add(
            new ErrorCounts(
                Modulation.parse((String) element("modulations", at)),
                (long) element("bits", at),
                (long) element("bit_errors", at),
                (long) element("symbols", at),
                (long) element("symbol_errors", at),
                squaredEvm[at]));
      }
      return errors;
    }

    private @Nullable Object find(String column) {
      return row.get(NAMES.indexOf(column));
    }

    private Object get(String column) {
      return requireNonNull(find(column), column);
    }

    private Object element(String column, int at) {
      return ((List<?>) get(column)).get(at);
    }
  }
}
