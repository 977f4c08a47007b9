package onebit.jobs.report;

import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import onebit.jobs.report.drawing.Drawing;

/**
 * A drawn figure.
 *
 * @param path where its files go in the run's folder, less the extension
 */
record Figure(String path, Selection selection, Drawing drawing) {

  static Figure draw(String stem, Selection selection, Palette palette) {
    Drawing drawing = new Charts(selection, palette).chart().draw(heading(selection));
    return new Figure("figures/" + stem, selection, drawing);
  }

  Map<String, byte[]> files(String folder) {
    Map<String, byte[]> files = new LinkedHashMap<>();
    files.put(folder + path + ".svg", drawing.svg().getBytes(StandardCharsets.UTF_8));
    files.put(folder + path + ".pdf", drawing.pdf());
    files.put(folder + path + ".png", drawing.png());
    return files;
  }

  private static String heading(Selection selection) {
    String title = selection.spec.title();
    if (title != null && !title.isBlank()) {
      return title;
    }
    String metrics =
        selection.metrics.stream().map(metric -> metric.noun).collect(Collectors.joining(" and "));
    String modulation =
        Setting.MODULATION.valuesIn(selection.sources).stream()
            .map(Setting.MODULATION::format)
            .collect(Collectors.joining(", "));
    String subject = modulation.isEmpty() ? metrics : metrics + " (" + modulation + ")";
    return Metric.capitalized(
        switch (selection.kind) {
          case SWEEP -> subject + " against " + Setting.of(selection.spec.x()).noun();
          case DISTRIBUTION -> "distribution of the " + subject;
          case ROWS -> subject + " of each precoder";
        });
  }
}
