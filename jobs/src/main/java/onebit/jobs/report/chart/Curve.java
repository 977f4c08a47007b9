package onebit.jobs.report.chart;

import java.util.List;

/** Estimates at rising positions. */
public record Curve(Style style, List<Point> points) {
  /** An estimate at a setting; for a CDF, a quantile at a probability. */
  public record Point(double position, Estimate estimate) {}
}
