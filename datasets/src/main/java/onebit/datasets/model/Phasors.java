package onebit.datasets.model;

/**
 * The kernel of the array response: a complex number for each ray. Every loop uses one index in all
 * arrays, which the JIT vectorizes, and fixes its order of operations, so that results repeat.
 */
final class Phasors {
  final double[] re;
  final double[] im;

  Phasors(int count) {
    re = new double[count];
    im = new double[count];
  }

  /**
   * exp(jθ) to within 2e-15. Each angle is brought within half a turn and quartered, so that short
   * Taylor series serve, and the result is squared twice.
   */
  static Phasors ofDegrees(double[] anglesDeg) {
    Phasors phasors = new Phasors(anglesDeg.length);
    double[] cos = phasors.re;
    double[] sin = phasors.im;
    for (int at = 0; at < sin.length; at++) {
      sin[at] = (anglesDeg[at] - 360 * Math.rint(anglesDeg[at] * (1.0 / 360))) * (Math.PI / 720);
    }
    for (int at = 0; at < sin.length; at++) {
      double square = sin[at] * sin[at];
      double series = 1 / 6_227_020_800.0 - square * (1 / 1_307_674_368_000.0);
      series = 1 / 39_916_800.0 - square * series;
      series = 1 / 362_880.0 - square * series;
      series = 1 / 5040.0 - square * series;
      series = 1 / 120.0 - square * series;
      series = 1 / 6.0 - square * series;
      sin[at] *= 1 - square * series;
    }
    for (int at = 0; at < sin.length; at++) {
      cos[at] = Math.sqrt(1 - sin[at] * sin[at]);
    }
    phasors.multiply(phasors);
    phasors.multiply(phasors);
    return phasors;
  }

  void copy(Phasors source) {
    System.arraycopy(source.re, 0, re, 0, re.length);
    System.arraycopy(source.im, 0, im, 0, im.length);
  }

  void scale(double factor, double[] factors) {
    for (int at = 0; at < re.length; at++) {
      re[at] *= factor * factors[at];
      im[at] *= factor * factors[at];
    }
  }

  void multiply(Phasors factors) {
    for (int at = 0; at < re.length; at++) {
      double real = re[at] * factors.re[at] - im[at] * factors.im[at];
      double imaginary = re[at] * factors.im[at] + im[at] * factors.re[at];
      re[at] = real;
      im[at] = imaginary;
    }
  }

  /** Stores the sum at {@code index}. Four running sums a part keep the adders busy. */
  void sumInto(double[] sumsRe, double[] sumsIm, int index) {
    double re0 = 0;
    double re1 = 0;
    double re2 = 0;
    double re3 = 0;
    double im0 = 0;
    double im1 = 0;
    double im2 = 0;
    double im3 = 0;
    int at = 0;
    for (; at < re.length - 3; at += 4) {
      re0 += re[at];
      re1 += re[at + 1];
      re2 += re[at + 2];
      re3 += re[at + 3];
      im0 += im[at];
      im1 += im[at + 1];
      im2 += im[at + 2];
      im3 += im[at + 3];
    }
    for (; at < re.length; at++) {
      re0 += re[at];
      im0 += im[at];
    }
    sumsRe[index] = (re0 + re1) + (re2 + re3);
    sumsIm[index] = (im0 + im1) + (im2 + im3);
  }
}
