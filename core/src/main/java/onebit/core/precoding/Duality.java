package onebit.core.precoding;

import java.util.ArrayList;
import java.util.List;
import onebit.core.link.Beams;
import onebit.core.link.Converter;
import onebit.core.link.Coupling.Balance;
import onebit.core.link.SmallAngleModel;

/**
 * Algorithm 1 of Mazher, Mezghani and Heath (2022): the beams and powers that maximize the least
 * ratio of achieved to target SQINR in the small-angle model, found in the dual uplink.
 *
 * @param roots λ after each iteration; the balanced ratio is the reciprocal of the last
 */
record Duality(Beams beams, Balance uplink, Balance downlink, List<Double> roots) {
  private static final int MOST_ITERATIONS = 100;

  /** Solves once for all precoders that ask. */
  static Duality of(Problem problem, Converter converter, double tolerance) {
    return problem.shared(
        List.of(Duality.class, converter, tolerance),
        Duality.class,
        () -> solve(problem, converter, tolerance));
  }

  private static Duality solve(Problem problem, Converter converter, double tolerance) {
    problem.requireAudibleUsers();
    SmallAngleModel model = new SmallAngleModel(problem.channel(), problem.noiseWatts(), converter);
    double[] targets = problem.targets();
    double budget = problem.powerWatts();
    List<Double> roots = new ArrayList<>();

    // Step 1: all users start silent.
    double[] uplinkPowers = new double[problem.users()];
    double previousRoot = Double.POSITIVE_INFINITY;
    while (true) {
      // Steps 4 and 5: the best beams for these uplink powers.
      Beams beams = model.bestBeams(uplinkPowers);

      // Steps 6 and 7: the best uplink powers for these beams.
      Balance uplink = beams.coupling().balanceUplink(targets, budget, uplinkPowers);
      uplinkPowers = uplink.powersWatts();
      roots.add(uplink.root());

      // Step 2: go on while λ falls.
      boolean settled = previousRoot - uplink.root() < tolerance * uplink.root();
      if (settled || roots.size() == MOST_ITERATIONS) {
        // Steps 9 and 10: by duality, the downlink reaches the same λ with the same beams.
        Balance downlink = beams.coupling().balanceDownlink(targets, budget, uplinkPowers);
        return new Duality(beams, uplink, downlink, List.copyOf(roots));
      }
      previousRoot = uplink.root();
    }
  }

  double balancedRatio() {
    return 1 / uplink.root();
  }

  Design design(double powerWatts) {
    QuantizerInput input = new QuantizerInput(beams.streams(downlink.powersWatts()));
    return Design.of(input, powerWatts, AntennaPower.MATCHED, roots.size());
  }
}
