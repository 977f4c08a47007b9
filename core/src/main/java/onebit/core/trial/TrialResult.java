package onebit.core.trial;

import java.io.Serializable;
import java.util.List;
import onebit.core.modem.ErrorCounts;
import org.jspecify.annotations.Nullable;

/**
 * One precoder on one realization at one operating point.
 *
 * @param failure why the trial could not be solved, or null
 * @param rates null for a failed trial and for a symbol-level precoder
 * @param errors one entry a modulation, in the order asked for; empty for a failed trial
 */
public record TrialResult(
    @Nullable String failure, @Nullable Rates rates, List<ErrorCounts> errors, int iterations)
    implements Serializable {

  /** Each user's exact SQINR as a ratio, and log2(1 + SQINR) in b/s/Hz over the users. */
  public record Rates(List<Double> sqinr, double sumRate, double minRate, double diagonalMetric)
      implements Serializable {}
}
