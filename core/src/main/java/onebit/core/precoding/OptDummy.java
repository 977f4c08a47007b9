package onebit.core.precoding;

import java.io.Serializable;
import onebit.core.BadInputException;

/**
 * {@code opt-dummy} and {@code opt-dummy-equal-pwr}: the paper's Algorithm 2, which dithers by
 * serving dummy users in the channel's null space.
 */
public record OptDummy(AntennaPower antennaPower, Search search) implements LinearPrecoder {
  /**
   * The grid of dummy targets: step n sets γ_d = n γ_d,max / divisions.
   *
   * @param steps the last n; more than {@code divisions} runs on past the paper's bound
   * @param dummyGain a dummy channel's power gain over the users' mean
   */
  public record Search(Opt start, int steps, int divisions, double dummyGain)
      implements Serializable {
    public static final Search DEFAULT = new Search(new Opt(), 16, 16, 1);

    public Search {
      if (steps < 0) {
        throw new BadInputException("steps is " + steps + ", but must be 0 or more");
      }
      Problem.positive("divisions", divisions);
      Problem.positive("dummy_gain", dummyGain);
    }
  }

  public OptDummy(AntennaPower antennaPower) {
    this(antennaPower, Search.DEFAULT);
  }

  @Override
  public Design design(Problem problem) {
    if (!problem.hasNullSpace()) {
      Design plain = search.start().design(problem);
      return antennaPower == AntennaPower.EQUAL ? plain.withEqualAntennaPower() : plain;
    }
    return problem.shared(
        this,
        Design.class,
        () ->
            problem
                .shared(search, DummyUsers.class, () -> new DummyUsers(problem, search))
                .best(antennaPower));
  }
}
