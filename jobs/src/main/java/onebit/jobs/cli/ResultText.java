package onebit.jobs.cli;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import onebit.core.modem.Modulation;
import onebit.jobs.report.ReportInput;
import onebit.jobs.summary.Table.Row;

/** The main results for the terminal: precoders against operating points, one table a measure. */
record ResultText(ReportInput results, PrintWriter out) {
  private static final int MOST_POINTS = 30;
  private static final List<String> AXES = List.of("users", "antennas", "power_dbm", "csi_error");

  void print() {
    List<Row> rates = results.rates().rows();
    table("Sum rate, b/s/Hz, with 95% interval", rates, row -> rate(row, "sum_rate"));
    table("Minimum rate, b/s/Hz, with 95% interval", rates, row -> rate(row, "min_rate"));
    for (Modulation modulation : Modulation.values()) {
      table(
          modulation.title() + " bit error rate (< is an upper bound: no error was seen)",
          results.ber().rows().stream()
              .filter(row -> row.text("modulation").equals(modulation.key()))
              .toList(),
          ResultText::errorRate);
    }
  }

  private void table(String title, List<Row> rows, Function<Row, String> value) {
    if (rows.isEmpty()) {
      return;
    }
    List<String> swept =
        AXES.stream()
            .filter(axis -> rows.stream().map(row -> row.get(axis)).distinct().count() > 1)
            .toList();
    List<String> axes = swept.isEmpty() ? AXES.subList(0, 1) : swept;
    Map<List<String>, String> cells = new LinkedHashMap<>();
    rows.forEach(
        row -> cells.put(List.of(point(row, axes), row.text("precoder")), value.apply(row)));
    List<String> points = cells.keySet().stream().map(key -> key.get(0)).distinct().toList();
    List<String> shown = points.subList(0, Math.min(points.size(), MOST_POINTS));
    List<String> precoders =
        results.precoderTypes().keySet().stream()
            .filter(label -> cells.containsKey(List.of(points.get(0), label)))
            .toList();
    BiFunction<String, String, String> cell =
        (point, precoder) -> cells.getOrDefault(List.of(point, precoder), "");
    out.println();
    out.println(title);
    if (shown.size() >= precoders.size()) {
      grid(String.join(", ", axes), shown, precoders, cell);
    } else {
      grid(
          String.join(", ", axes) + ":",
          precoders,
          shown,
          (precoder, point) -> cell.apply(point, precoder));
    }
    if (shown.size() < points.size()) {
      out.println("... and " + (points.size() - shown.size()) + " more points, in the CSV files");
    }
  }

  private void grid(
      String corner,
      List<String> down,
      List<String> across,
      BiFunction<String, String, String> cell) {
    List<StringBuilder> lines = new ArrayList<>();
    for (int line = 0; line <= down.size(); line++) {
      lines.add(new StringBuilder());
    }
    appendColumn(lines, corner, down);
    for (String heading : across) {
      appendColumn(lines, heading, down.stream().map(row -> cell.apply(row, heading)).toList());
    }
    lines.forEach(out::println);
  }

  private static void appendColumn(List<StringBuilder> lines, String heading, List<String> cells) {
    int width = Math.max(heading.length(), cells.stream().mapToInt(String::length).max().orElse(0));
    for (int line = 0; line < lines.size(); line++) {
      String text = line == 0 ? heading : cells.get(line - 1);
      lines.get(line).append(" ".repeat(2 + width - text.length())).append(text);
    }
  }

  private static String point(Row row, List<String> axes) {
    return axes.stream()
        .map(axis -> BigDecimal.valueOf(row.number(axis)).stripTrailingZeros().toPlainString())
        .collect(Collectors.joining(", "));
  }

  private static String rate(Row row, String column) {
    double value = row.number(column);
    double half = row.number(column + "_high") - value;
    if (Double.isNaN(value)) {
      return "failed";
    }
    return String.format(Locale.ROOT, "%.2f", value)
        + (Double.isNaN(half) ? "" : String.format(Locale.ROOT, " ±%.2f", half));
  }

  private static String errorRate(Row row) {
    if (row.get("ber") == null) {
      return "failed";
    }
    return row.number("ber") == 0
        ? String.format(Locale.ROOT, "< %.1e", row.number("ber_high"))
        : String.format(Locale.ROOT, "%.2e", row.number("ber"));
  }
}
