package onebit.jobs.experiment;

import java.util.ArrayList;
import java.util.List;
import onebit.core.trial.OperatingPoint;

/**
 * The values of each swept quantity, rising and without repeats. Empty users or antennas stand for
 * all that the named channels hold.
 */
public record Grid(
    List<Integer> users, List<Integer> antennas, List<Double> powerDbm, List<Double> csiError) {

  /** Every combination, with the channel error varying fastest. */
  public List<OperatingPoint> points() {
    List<OperatingPoint> points = new ArrayList<>();
    for (int userCount : users) {
      for (int antennaCount : antennas) {
        for (double power : powerDbm) {
          for (double error : csiError) {
            points.add(new OperatingPoint(userCount, antennaCount, power, error));
          }
        }
      }
    }
    return points;
  }
}
