package onebit.datasets.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import onebit.core.random.RandomStream;
import onebit.datasets.model.Drop.Placement;

/**
 * One user's large-scale parameters: step 4 of TR 38.901 section 7.5.
 *
 * @param shadowingDb positive for more power than the path loss leaves
 * @param riceanFactorDb the direct ray's power over that of all others; -∞ with no line of sight
 * @param azimuthSpreadDeg of departure, ASD
 * @param zenithSpreadDeg of departure, ZSD
 */
record LargeScale(
    double shadowingDb,
    double riceanFactorDb,
    double delaySpreadSeconds,
    double azimuthSpreadDeg,
    double zenithSpreadDeg) {

  // Places in the order of UmaTable. The arrival spreads, 4 and 6, do not shape the channel.
  private static final int SHADOWING = 0;
  private static final int RICEAN_FACTOR = 1;
  private static final int DELAY_SPREAD = 2;
  private static final int AZIMUTH_SPREAD = 3;
  private static final int ZENITH_SPREAD = 5;
  private static final int PARAMETERS = 7;

  private static final GaussianVector MIX_WITH_SIGHT = mix(UmaTable.LINE_OF_SIGHT);
  private static final GaussianVector MIX_WITHOUT_SIGHT = mix(UmaTable.NON_LINE_OF_SIGHT);

  /**
   * Draws seven independent fields over the users, each with the correlation exp(-distance / its
   * correlation distance), and mixes them at each user into the table's cross-correlations. A LoS
   * user and a NLoS user are independent.
   */
  static List<LargeScale> draw(
      Site site, List<Placement> users, IntFunction<RandomStream> streamOfUser) {
    double[][] independent = new double[PARAMETERS][users.size()];
    for (int user = 0; user < users.size(); user++) {
      RandomStream random = streamOfUser.apply(user);
      for (double[] field : independent) {
        field[user] = random.gaussian();
      }
    }
    double[][] separationsM = separationsM(users);
    Map<List<Double>, GaussianVector> spatial = new HashMap<>();
    double[][] fields = new double[users.size()][PARAMETERS];
    for (int field = 0; field < PARAMETERS; field++) {
      double withSightM = UmaTable.LINE_OF_SIGHT.correlationDistancesM().get(field);
      double withoutSightM = UmaTable.NON_LINE_OF_SIGHT.correlationDistancesM().get(field);
      GaussianVector overUsers =
          spatial.computeIfAbsent(
              List.of(withSightM, withoutSightM),
              unused -> overUsers(users, separationsM, withSightM, withoutSightM));
      for (int user = 0; user < users.size(); user++) {
        fields[user][field] = overUsers.entry(user, independent[field]);
      }
    }
    List<LargeScale> parameters = new ArrayList<>();
    for (int user = 0; user < users.size(); user++) {
      parameters.add(fromFields(site, users.get(user), fields[user]));
    }
    return parameters;
  }

  private static LargeScale fromFields(Site site, Placement user, double[] fields) {
    UmaTable table = UmaTable.of(user);
    GaussianVector mix = user.lineOfSight() ? MIX_WITH_SIGHT : MIX_WITHOUT_SIGHT;
    double logAzimuthSpread = table.logAzimuthSpread().at(site, mix.entry(AZIMUTH_SPREAD, fields));
    double logZenithSpread =
        table.meanLogZenithSpread(site, user.groundRangeM())
            + table.logZenithSpread().deviation() * mix.entry(ZENITH_SPREAD, fields);
    return new LargeScale(
        table.shadowingDb().at(site, mix.entry(SHADOWING, fields)),
        table.riceanFactorDb().at(site, mix.entry(RICEAN_FACTOR, fields)),
        StrictMath.pow(10, table.logDelaySpread().at(site, mix.entry(DELAY_SPREAD, fields))),
        Math.min(104, StrictMath.pow(10, logAzimuthSpread)),
        Math.min(52, StrictMath.pow(10, logZenithSpread)));
  }

  private static GaussianVector mix(UmaTable table) {
    GaussianVector mix = new GaussianVector();
    for (List<Double> row : table.correlations()) {
      mix.add(row.stream().mapToDouble(Double::doubleValue).toArray());
    }
    return mix;
  }

  private static GaussianVector overUsers(
      List<Placement> users, double[][] separationsM, double withSightM, double withoutSightM) {
    GaussianVector field = new GaussianVector();
    for (int user = 0; user < users.size(); user++) {
      boolean sight = users.get(user).lineOfSight();
      double[] correlations = new double[user];
      for (int other = 0; other < user; other++) {
        if (users.get(other).lineOfSight() == sight) {
          correlations[other] =
              StrictMath.exp(-separationsM[user][other] / (sight ? withSightM : withoutSightM));
        }
      }
      field.add(correlations);
    }
    return field;
  }

  /** The distance on the ground from each user to each earlier one. */
  private static double[][] separationsM(List<Placement> users) {
    double[] aheadM = new double[users.size()];
    double[] asideM = new double[users.size()];
    double[][] separationsM = new double[users.size()][];
    for (int user = 0; user < users.size(); user++) {
      double azimuth = Math.toRadians(users.get(user).azimuthDeg());
      aheadM[user] = users.get(user).groundRangeM() * StrictMath.cos(azimuth);
      asideM[user] = users.get(user).groundRangeM() * StrictMath.sin(azimuth);
      separationsM[user] = new double[user];
      for (int other = 0; other < user; other++) {
        double ahead = aheadM[user] - aheadM[other];
        double aside = asideM[user] - asideM[other];
        separationsM[user][other] = Math.sqrt(ahead * ahead + aside * aside);
      }
    }
    return separationsM;
  }
}
