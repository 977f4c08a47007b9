package onebit.core.precoding;

import onebit.core.link.Converter;

/**
 * {@code opt-unquantized}: SINR balancing with ideal converters (Schubert and Boche, 2004), which
 * is Algorithm 1 with no distortion.
 *
 * @param tolerance as in {@link Opt}
 */
public record OptUnquantized(double tolerance) implements LinearPrecoder {
  public OptUnquantized {
    Opt.checkTolerance(tolerance);
  }

  public OptUnquantized() {
    this(Opt.DEFAULT_TOLERANCE);
  }

  @Override
  public Design design(Problem problem) {
    return Duality.of(problem, Converter.IDEAL, tolerance)
        .design(problem.powerWatts())
        .unquantized();
  }
}
