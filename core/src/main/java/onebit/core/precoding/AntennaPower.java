package onebit.core.precoding;

import onebit.core.linalg.Vectors;

/** How the power is shared among the antennas after the quantizer. */
public enum AntennaPower {
  /** As with ideal converters: in proportion to the variance before the quantizer. */
  MATCHED,
  EQUAL;

  double[] shares(double[] variances) {
    return this == MATCHED ? variances : Vectors.filled(variances.length, 1);
  }
}
