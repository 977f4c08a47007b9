package onebit.core.link;

import onebit.core.linalg.ComplexMatrix;
import onebit.core.linalg.Correlation;
import onebit.core.linalg.HermitianMatrix;
import onebit.core.linalg.Vectors;

/**
 * The exact SQINR through 1-bit converters, for Gaussian symbols.
 *
 * <p>A signal of correlation ρ leaves the quantizer with covariance (2/π) asin ρ, and by Bussgang's
 * theorem the part of it that is linear in the input has gain √(2/π) / σ. A user's own stream
 * through that gain is signal; all else that arrives is interference or distortion.
 */
public final class ArcsineLaw {
  private final double[] sqinr;
  private final double diagonalMetric;

  private ArcsineLaw(double[] sqinr, double diagonalMetric) {
    this.sqinr = sqinr;
    this.diagonalMetric = diagonalMetric;
  }

  /**
   * The downlink.
   *
   * @param streams a row for each user, with its power
   * @param correlation of all that enters the quantizer, dummy streams and dither included
   * @param amplitudes the diagonal of the paper's Q, in √W
   */
  public static ArcsineLaw downlink(
      ComplexMatrix channel,
      ComplexMatrix streams,
      Correlation correlation,
      double[] amplitudes,
      double noiseWatts) {
    ComplexMatrix scaled = channel.scaleColumns(amplitudes);
    double[] inverseDeviations = correlation.inverseDeviations();
    double[] linear = scaled.scaleColumns(inverseDeviations).rowOverlaps(streams);
    double[] received = scaled.rowPowers();
    addIdleCrossTerms(scaled, inverseDeviations, received);
    Correlation.OffDiagonal arcsine = correlation.arcsine(scaled);
    double[] sqinr = new double[channel.rows()];
    for (int k = 0; k < sqinr.length; k++) {
      double signal = 2 / Math.PI * linear[k];
      double rest = received[k] + 2 / Math.PI * arcsine.form(k) - signal;
      sqinr[k] = signal == 0 ? 0 : signal / (Math.max(rest, 0) + noiseWatts);
    }
    double diagonal = amplitudes.length * Math.pow(Converter.ONE_BIT.distortion(), 2);
    return new ArcsineLaw(sqinr, Math.sqrt(diagonal / (diagonal + arcsine.excess())));
  }

  /**
   * The dual uplink, with the combiners uₖ = Aᵤ⁻¹ tₖ of the duality theorem. It is a downlink with
   * channel and beams exchanged, and with the noise before the quantizer and not after it.
   */
  public static ArcsineLaw uplink(
      ComplexMatrix channel, ComplexMatrix beams, double[] powersWatts, double noiseWatts) {
    ComplexMatrix arriving = channel.scaleRows(Vectors.sqrt(powersWatts));
    HermitianMatrix covariance = HermitianMatrix.gram(arriving);
    double[] signal = covariance.diagonal();
    double[] variances = Vectors.tabulate(signal.length, n -> signal[n] + noiseWatts);
    return downlink(
        beams, arriving, new Correlation(covariance, variances), Vectors.sqrt(variances), 0);
  }

  /** Each user's SQINR, as a ratio. */
  public double[] sqinr() {
    return sqinr.clone();
  }

  /** ‖diag R‖ / ‖R‖ of the distortion's covariance R: 1 where the small-angle model is exact. */
  public double diagonalMetric() {
    return diagonalMetric;
  }

  /** Quantizers with no input all give the same constant, so their outputs add coherently. */
  private static void addIdleCrossTerms(
      ComplexMatrix scaled, double[] inverseDeviations, double[] received) {
    double[] re = new double[received.length];
    double[] im = new double[received.length];
    for (int antenna = 0; antenna < inverseDeviations.length; antenna++) {
      if (inverseDeviations[antenna] == 0) {
        for (int k = 0; k < received.length; k++) {
          received[k] += 2 * (re[k] * scaled.re(k, antenna) + im[k] * scaled.im(k, antenna));
          re[k] += scaled.re(k, antenna);
          im[k] += scaled.im(k, antenna);
        }
      }
    }
  }
}
