package onebit.core.precoding;

import onebit.core.BadInputException;
import onebit.core.link.Converter;

/**
 * {@code opt}: the paper's Algorithm 1, with no dither.
 *
 * @param tolerance the iteration stops when λ falls by less than this share of itself
 */
public record Opt(double tolerance) implements LinearPrecoder {
  public static final double DEFAULT_TOLERANCE = 1e-9;

  public Opt {
    checkTolerance(tolerance);
  }

  public Opt() {
    this(DEFAULT_TOLERANCE);
  }

  @Override
  public Design design(Problem problem) {
    return problem.shared(this, Design.class, () -> solve(problem).design(problem.powerWatts()));
  }

  Duality solve(Problem problem) {
    return Duality.of(problem, Converter.ONE_BIT, tolerance);
  }

  static void checkTolerance(double tolerance) {
    if (!(tolerance > 0 && tolerance < 1)) {
      throw new BadInputException(
          "tolerance is " + tolerance + ", but must be above 0 and below 1");
    }
  }
}
