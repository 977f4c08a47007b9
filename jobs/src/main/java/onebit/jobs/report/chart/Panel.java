package onebit.jobs.report.chart;

import java.util.List;

/** One pair of axes with its curves. */
public record Panel(Kind kind, Axis positions, Axis values, List<Curve> curves) {
  /** Which way the estimates run. */
  public enum Kind {
    /** Settings across, estimates up. */
    SWEEP,
    /** Quantiles across, probabilities up. */
    DISTRIBUTION,
    /** Estimates across, one named row each. */
    ROWS
  }

  Axis horizontal() {
    return kind == Kind.SWEEP ? positions : values;
  }

  Axis vertical() {
    return kind == Kind.SWEEP ? values : positions;
  }
}
