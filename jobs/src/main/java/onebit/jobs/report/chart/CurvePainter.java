package onebit.jobs.report.chart;

import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import onebit.jobs.report.chart.Curve.Point;
import onebit.jobs.report.drawing.Drawing.Element;
import onebit.jobs.report.drawing.Drawing.Path;

/**
 * Paints bands, then lines, then markers. A line joins measured neighbours only: it breaks at a
 * point that has no value or only an upper bound.
 */
final class CurvePainter {
  private static final int MOST_MARKERS = 20;
  private static final int MARKERS_ON_DISTRIBUTION = 6;
  private static final double BOUND_SPACING = 3.6;
  private static final double CAP = 1.8;

  private record Bound(Style style, Point2D place) {}

  private final Panel panel;
  private final PlotArea area;
  private final List<Element> elements = new ArrayList<>();

  CurvePainter(Panel panel, PlotArea area) {
    this.panel = panel;
    this.area = area;
  }

  List<Element> paint() {
    panel.curves().forEach(this::intervals);
    // Backwards, so that the first curve of the legend lies on top.
    for (int index = panel.curves().size() - 1; index >= 0; index--) {
      line(panel.curves().get(index));
    }
    for (int index = panel.curves().size() - 1; index >= 0; index--) {
      markers(panel.curves().get(index), index);
    }
    upperBounds();
    return elements;
  }

  private void intervals(Curve curve) {
    for (List<Point> stretch : stretches(curve, Estimate::hasInterval)) {
      List<Point2D> lows = places(stretch, Estimate::low);
      List<Point2D> highs = places(stretch, Estimate::high);
      if (stretch.size() == 1) {
        Path2D whisker = whisker(lows.get(0), highs.get(0));
        elements.add(new Path("whisker", whisker, null, curve.style().whisker()));
      } else {
        Path2D band = polyline(lows);
        for (int i = highs.size() - 1; i >= 0; i--) {
          band.lineTo(highs.get(i).getX(), highs.get(i).getY());
        }
        band.closePath();
        elements.add(new Path("band", band, curve.style().band(panel.curves().size()), null));
      }
    }
  }

  private Path2D whisker(Point2D low, Point2D high) {
    double dx = panel.kind() == Panel.Kind.SWEEP ? CAP : 0;
    double dy = CAP - dx;
    Path2D whisker = new Path2D.Double(new Line2D.Double(low, high));
    for (Point2D end : List.of(low, high)) {
      whisker.moveTo(end.getX() - dx, end.getY() - dy);
      whisker.lineTo(end.getX() + dx, end.getY() + dy);
    }
    return whisker;
  }

  private void line(Curve curve) {
    for (List<Point> stretch : stretches(curve, Estimate::isMeasured)) {
      if (stretch.size() > 1) {
        Path2D line = polyline(places(stretch, Estimate::value));
        elements.add(new Path("curve", line, null, curve.style().line()));
      }
    }
  }

  /** A dense curve marks some of its points, staggered so that equal curves both show. */
  private void markers(Curve curve, int index) {
    int most = panel.kind() == Panel.Kind.DISTRIBUTION ? MARKERS_ON_DISTRIBUTION : MOST_MARKERS;
    int stride = 1 + (curve.points().size() - 1) / most;
    for (List<Point> stretch : stretches(curve, Estimate::isMeasured)) {
      List<Point2D> places = places(stretch, Estimate::value);
      int offset = stride >= panel.curves().size() ? index * stride / panel.curves().size() : index;
      for (int i = offset % Math.min(stride, places.size()); i < places.size(); i += stride) {
        elements.add(curve.style().markerAt("marker", places.get(i).getX(), places.get(i).getY()));
      }
    }
  }

  /** Curves without errors share their bound, so the arrows of one setting stand side by side. */
  private void upperBounds() {
    Map<Double, List<Bound>> byPosition = new TreeMap<>();
    int positions = 1;
    for (Curve curve : panel.curves()) {
      positions = Math.max(positions, curve.points().size());
      for (Point point : curve.points()) {
        if (point.estimate().isUpperBound()) {
          byPosition
              .computeIfAbsent(point.position(), position -> new ArrayList<>())
              .add(new Bound(curve.style(), area.at(point.position(), point.estimate().high())));
        }
      }
    }
    double room = Math.min(0.08, 0.8 / positions) * area.frame().getWidth();
    for (List<Bound> bounds : byPosition.values()) {
      double spacing = Math.min(BOUND_SPACING, room / bounds.size());
      double shift = -spacing * (bounds.size() - 1) / 2;
      for (Bound bound : bounds) {
        elements.addAll(upperBound(bound, shift));
        shift += spacing;
      }
    }
  }

  private List<Path> upperBound(Bound bound, double shift) {
    double x = bound.place().getX() + shift;
    double y = bound.place().getY();
    return bound.style().upperBound("bound", x, y, panel.kind());
  }

  private List<Point2D> places(List<Point> points, ToDoubleFunction<Estimate> part) {
    return points.stream()
        .map(point -> area.at(point.position(), part.applyAsDouble(point.estimate())))
        .toList();
  }

  /** The runs of neighbouring points that pass the test. */
  private static List<List<Point>> stretches(Curve curve, Predicate<Estimate> test) {
    List<List<Point>> stretches = new ArrayList<>();
    List<Point> points = curve.points();
    int start = 0;
    for (int end = 0; end <= points.size(); end++) {
      if (end == points.size() || !test.test(points.get(end).estimate())) {
        if (end > start) {
          stretches.add(points.subList(start, end));
        }
        start = end + 1;
      }
    }
    return stretches;
  }

  private static Path2D polyline(List<Point2D> places) {
    Path2D path = new Path2D.Double();
    path.moveTo(places.get(0).getX(), places.get(0).getY());
    places.stream().skip(1).forEach(place -> path.lineTo(place.getX(), place.getY()));
    return path;
  }
}
