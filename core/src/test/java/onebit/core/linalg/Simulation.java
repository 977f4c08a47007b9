package onebit.core.linalg;

/** Measures a SQINR from samples, with no use of Bussgang's theorem or the arcsine law. */
public final class Simulation {
  public static final int SYMBOLS = 40_000;

  /**
   * A measured SQINR of γ has a relative deviation of about √((1 + 2/γ) / SYMBOLS). This is five
   * deviations at γ = 1, so a comparison fails by chance less than once in a million.
   */
  public static final double TOLERANCE = 0.045;

  private Simulation() {}

  /** The power of each user's least-squares fit to its own symbols, over the rest and the noise. */
  public static double[] sqinr(ComplexMatrix received, ComplexMatrix symbols, double noiseWatts) {
    double[] overlaps = received.rowOverlaps(symbols);
    double[] sent = symbols.rowPowers();
    double[] total = received.rowPowers();
    return Vectors.tabulate(
        sent.length,
        k -> {
          double signal = overlaps[k] / sent[k];
          return signal / (total[k] - signal + noiseWatts * symbols.columns());
        });
  }
}
