package onebit.jobs.summary;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import onebit.datasets.parquet.Column;
import onebit.datasets.parquet.Column.Kind;
import onebit.datasets.parquet.RowReader;
import onebit.datasets.parquet.RowWriter;
import onebit.datasets.source.Location;
import onebit.jobs.summary.Table.Row;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.jspecify.annotations.Nullable;

/** The result tables of a run folder, each as CSV and as Parquet. */
public record TableFiles(Location folder) {
  private static final Set<String> TEXT =
      Set.of("precoder", "baseline", "modulation", "metric", "stop_reason");
  private static final Set<String> COUNTS =
      Set.of(
          "users",
          "antennas",
          "realizations",
          "failed",
          "bits",
          "bit_errors",
          "symbols",
          "symbol_errors",
          "realizations_with_errors");

  public Location csv(TableKind kind) {
    return folder.resolve(kind.stem() + ".csv");
  }

  public Location parquet(TableKind kind) {
    return folder.resolve("summary/" + kind.stem() + ".parquet");
  }

  /** Every file that {@link #write} makes. */
  public List<Location> all() {
    List<Location> files = new ArrayList<>();
    for (TableKind kind : TableKind.values()) {
      files.addAll(List.of(csv(kind), parquet(kind)));
    }
    return files;
  }

  public void write(Table table) throws IOException {
    Location file = parquet(table.kind());
    Location draft = file.parent().resolve("." + file.name() + ".tmp");
    StringBuilder text = new StringBuilder();
    CSVFormat format = CSVFormat.RFC4180.builder().setRecordSeparator('\n').get();
    try (RowWriter writer = new RowWriter(draft, columns(table.kind()));
        CSVPrinter printer = new CSVPrinter(text, format)) {
      printer.printRecord(table.kind().columns());
      for (Row row : table.rows()) {
        writer.write(row.cells());
        printer.printRecord(row.cells().stream().map(TableFiles::text).toList());
      }
    }
    draft.moveTo(file);
    csv(table.kind()).replace(text.toString().getBytes(UTF_8));
  }

  public Table read(TableKind kind) throws IOException {
    String remedy =
        "Delete it and run the experiment again: the tables are remade from the trials.";
    List<Row> rows = new ArrayList<>();
    try (RowReader reader = new RowReader(parquet(kind), columns(kind), remedy)) {
      for (long row = 0, count = reader.rows(); row < count; row++) {
        rows.add(new Row(kind, reader.read(row)));
      }
    }
    return new Table(kind, rows);
  }

  /**
   * Numbers read back exactly; text that a spreadsheet would run as a formula gets a quote mark.
   */
  private static String text(@Nullable Object cell) {
    if (cell instanceof Double number && number == Math.rint(number) && Math.abs(number) < 1e15) {
      return Long.toString(number.longValue());
    }
    if (cell instanceof String text && !text.isEmpty() && "=+-@\t\r".indexOf(text.charAt(0)) >= 0) {
      return "'" + text;
    }
    return cell == null ? "" : cell.toString();
  }

  private static List<Column> columns(TableKind kind) {
    return kind.columns().stream().map(name -> kindOf(name).optional(name)).toList();
  }

  private static Kind kindOf(String column) {
    if (TEXT.contains(column)) {
      return Kind.STRING;
    }
    return COUNTS.contains(column) ? Kind.LONG : Kind.DOUBLE;
  }
}
