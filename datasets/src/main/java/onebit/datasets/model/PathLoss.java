package onebit.datasets.model;

import static java.lang.StrictMath.exp;
import static java.lang.StrictMath.log10;
import static java.lang.StrictMath.pow;

import onebit.core.random.RandomStream;

/** Path loss and the chance of a line of sight for UMa: TR 38.901 tables 7.4.1-1 and 7.4.2-1. */
final class PathLoss {
  private PathLoss() {}

  static double lineOfSightProbability(Site site, double groundRangeM) {
    if (groundRangeM <= 18) {
      return 1;
    }
    double atStreetLevel = 18 / groundRangeM + exp(-groundRangeM / 63) * (1 - 18 / groundRangeM);
    return Math.min(1, atStreetLevel * (1 + heightTerm(site, groundRangeM)));
  }

  /**
   * The effective environment height h_E of note 1: 1 m, or for a high user perhaps a roof of 12,
   * 15, ... m that ends 1.5 m or more below the user.
   */
  static double environmentHeightM(Site site, double groundRangeM, RandomStream random) {
    if (random.uniform() < 1 / (1 + heightTerm(site, groundRangeM))) {
      return 1;
    }
    int roofs = 1 + (int) Math.max(0, (site.userHeightM() - 1.5 - 12) / 3);
    return 12 + 3 * random.below(roofs);
  }

  /** Two slopes, of 22 and 40 dB a decade, that meet at the breakpoint. */
  static double lineOfSightDb(Site site, double groundRangeM, double environmentHeightM) {
    double breakpointM =
        4
            * (site.bsHeightM() - environmentHeightM)
            * (site.userHeightM() - environmentHeightM)
            / site.wavelengthM();
    double logDistance = log10(site.distanceM(groundRangeM));
    double atOneMetreDb = 28 + 20 * log10(site.carrierGhz());
    return groundRangeM <= breakpointM
        ? atOneMetreDb + 22 * logDistance
        : atOneMetreDb + 40 * logDistance - 18 * log10(site.distanceM(breakpointM));
  }

  static double nonLineOfSightDb(Site site, double groundRangeM, double environmentHeightM) {
    double fittedDb =
        13.54
            + 39.08 * log10(site.distanceM(groundRangeM))
            + 20 * log10(site.carrierGhz())
            - 0.6 * (site.userHeightM() - 1.5);
    return Math.max(fittedDb, lineOfSightDb(site, groundRangeM, environmentHeightM));
  }

  /** C(d_2D, h_UT), which is 0 for users up to 13 m above the ground. */
  private static double heightTerm(Site site, double groundRangeM) {
    if (site.userHeightM() <= 13 || groundRangeM <= 18) {
      return 0;
    }
    return pow((site.userHeightM() - 13) / 10, 1.5)
        * 1.25
        * pow(groundRangeM / 100, 3)
        * exp(-groundRangeM / 150);
  }
}
