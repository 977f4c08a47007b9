package onebit.jobs.report;

import java.util.List;
import java.util.Map;
import onebit.jobs.experiment.FigureSpec;
import onebit.jobs.summary.Table;
import onebit.jobs.summary.TableKind;

/**
 * All that a report shows of one experiment. It holds no precoder, so that a report can be redrawn
 * without the plug-ins that made its results.
 *
 * @param settings the resolved experiment, as YAML
 * @param command the shell command that repeats the run
 * @param provenance versions, kernels, channel fingerprint and timings, in the order to show
 * @param warnings shown first; they include the reasons why trials failed
 * @param precoderTypes the type behind each label, in the experiment's order
 * @param figures empty for the default figures
 */
public record ReportInput(
    String name,
    String settings,
    String command,
    Map<String, String> provenance,
    List<String> warnings,
    Map<String, String> precoderTypes,
    List<FigureSpec> figures,
    Table rates,
    Table ber,
    Table cdf,
    Table comparisons) {

  Table table(TableKind kind) {
    return switch (kind) {
      case RATES -> rates;
      case BER -> ber;
      case CDF -> cdf;
      case COMPARISONS -> comparisons;
    };
  }
}
