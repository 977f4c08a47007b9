package onebit.core.precoding;

/** {@code opt-dither}, which is not in the paper: Algorithm 1, then the dither search of ZF. */
public record OptDither(Opt start, DitherSearch dither) implements LinearPrecoder {
  public OptDither() {
    this(new Opt(), DitherSearch.DEFAULT);
  }

  @Override
  public Design design(Problem problem) {
    return problem.shared(
        this,
        Design.class,
        () -> dither.improve(problem, start.design(problem), AntennaPower.MATCHED));
  }
}
