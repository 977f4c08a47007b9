package onebit.core.link;

/** The resolution of the DACs. */
public enum Converter {
  ONE_BIT(Math.PI / 2 - 1),
  IDEAL(0);

  private final double distortion;

  Converter(double distortion) {
    this.distortion = distortion;
  }

  /** The power of the distortion over that of the linear part, in Bussgang's decomposition. */
  double distortion() {
    return distortion;
  }
}
