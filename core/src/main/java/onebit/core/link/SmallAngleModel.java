package onebit.core.link;

import onebit.core.linalg.ComplexMatrix;
import onebit.core.linalg.HermitianMatrix;
import onebit.core.linalg.RealMatrices;
import onebit.core.linalg.Vectors;
import org.apache.spark.ml.linalg.DenseMatrix;

/**
 * A channel under the approximation asin ρ ≈ ρ off the diagonal, which makes the distortion of the
 * antennas uncorrelated. With ideal converters it is the exact model of Schubert and Boche.
 */
public final class SmallAngleModel {
  /** A silent user is given this signal-to-noise ratio, which no double can tell from none. */
  private static final double SILENCE = 1e-20;

  private final ComplexMatrix channel;
  private final ComplexMatrix adjoint;
  private final DenseMatrix antennaGains;
  private final double distortion;

  /** π σ² / 2: the noise over Bussgang's power gain. */
  private final double noiseWatts;

  public SmallAngleModel(ComplexMatrix channel, double noiseWatts, Converter converter) {
    this.channel = channel;
    this.adjoint = channel.adjoint();
    this.antennaGains = RealMatrices.squaredMagnitudes(channel);
    this.distortion = converter.distortion();
    this.noiseWatts = (1 + distortion) * noiseWatts;
  }

  /** The beams along the given rows. */
  public Beams beamsAlong(ComplexMatrix directions) {
    ComplexMatrix rows = directions.scaleRows(inverseRoots(directions.rowPowers()));
    return beams(rows, RealMatrices.squaredMagnitudes(rows.times(adjoint)).transpose());
  }

  /**
   * The beams that maximize each user's uplink SQINR at the given uplink powers p.
   *
   * <p>The paper takes K generalized eigenvectors of size N. As Rₖ has rank one, each is Q⁻¹ hₖ for
   * one Q = Hᴴ P H + D, with D the diagonal distortion and noise. By Woodbury's identity they are
   * the rows of M H D⁻¹, with M = (P⁻¹ + H D⁻¹ Hᴴ)⁻¹ of size K. Off the diagonal, M also gives what
   * each beam leaks to each user: M H D⁻¹ Hᴴ = I - M P⁻¹.
   */
  public Beams bestBeams(double[] uplinkWatts) {
    int users = channel.rows();
    double[] diagonal = RealMatrices.times(antennaGains.transpose(), uplinkWatts);
    for (int antenna = 0; antenna < diagonal.length; antenna++) {
      diagonal[antenna] = 1 / (distortion * diagonal[antenna] + noiseWatts);
    }
    ComplexMatrix whitened = channel.scaleColumns(diagonal);
    HermitianMatrix gram = HermitianMatrix.product(whitened, adjoint);
    double[] snrPerWatt = gram.diagonal();
    double[] inversePowers =
        Vectors.tabulate(users, k -> Math.min(1 / uplinkWatts[k], snrPerWatt[k] / SILENCE));
    ComplexMatrix mixing = gram.loadedInverse(inversePowers);
    ComplexMatrix directions = mixing.times(whitened);
    double[] scales = inverseRoots(directions.rowPowers());
    ComplexMatrix leaks = mixing.scaleRows(inversePowers).scaleColumns(scales);
    return beams(directions.scaleRows(scales), RealMatrices.squaredMagnitudes(leaks));
  }

  /** Builds Ψ from the power that beam j leaks to user k, at (k, j) off the diagonal. */
  private Beams beams(ComplexMatrix rows, DenseMatrix leaks) {
    int users = channel.rows();
    DenseMatrix psi =
        RealMatrices.timesTransposed(antennaGains, RealMatrices.squaredMagnitudes(rows));
    double[] values = psi.values();
    double[] leaked = leaks.toDenseRowMajor().values();
    for (int k = 0; k < users; k++) {
      leaked[k * users + k] = 0;
    }
    for (int at = 0; at < values.length; at++) {
      values[at] = distortion * values[at] + leaked[at];
    }
    return new Beams(rows, new Coupling(channel.rowOverlaps(rows), psi, noiseWatts));
  }

  private static double[] inverseRoots(double[] powers) {
    return Vectors.tabulate(powers.length, k -> 1 / Math.sqrt(powers[k]));
  }
}
