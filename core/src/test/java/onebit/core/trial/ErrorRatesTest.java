package onebit.core.trial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import onebit.core.Channels;
import onebit.core.catalog.Precoders;
import onebit.core.linalg.ComplexMatrix;
import onebit.core.link.Decibels;
import onebit.core.modem.ErrorCounts;
import onebit.core.modem.Modulation;
import onebit.core.precoding.Precoder;
import onebit.core.precoding.PrecoderSpec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Error rates against closed forms and reference/ber.csv. */
class ErrorRatesTest {
  /**
   * One antenna with an ideal converter leaves noise alone. Each SNR gives 1,500 to 6,000 errors,
   * and a bound of four deviations of such a count is passed by chance once in 15,000.
   */
  @ParameterizedTest
  @CsvSource({"BPSK,4", "QPSK,7", "PSK8,12", "QAM16,14", "QAM64,20"})
  void aNoiseOnlyLinkHasTheTextbookErrorRates(Modulation modulation, double snrDb) {
    ErrorCounts counts = noiseOnly(modulation, snrDb);

    double snr = Decibels.toRatio(snrDb);
    double[] rates =
        switch (modulation) {
          case BPSK -> new double[] {tail(Math.sqrt(2 * snr)), tail(Math.sqrt(2 * snr))};
          case QPSK -> squareQam(4, snr);
          case PSK8 -> psk8(snr);
          case QAM16 -> squareQam(16, snr);
          case QAM64 -> squareQam(64, snr);
        };
    double bitErrors = rates[0] * counts.bits();
    double symbolErrors = rates[1] * counts.symbols();
    assertThat((double) counts.bitErrors()).isCloseTo(bitErrors, within(4 * Math.sqrt(bitErrors)));
    assertThat((double) counts.symbolErrors())
        .isCloseTo(symbolErrors, within(4 * Math.sqrt(symbolErrors)));
  }

  @Test
  void theSquaredErrorVectorOfANoiseOnlyLinkIsOneOverTheSnr() {
    assertThat(noiseOnly(Modulation.QPSK, 20).squaredEvm()).isCloseTo(0.01, withinPercentage(1.5));
  }

  @Test
  void errorRatesOnQuadrigaDropsAreWithinFiveDeviationsOfTheReference() throws IOException {
    List<ComplexMatrix> drops = Channels.quadriga();
    Path file = Path.of(System.getProperty("onebit.root"), "reference", "ber.csv");
    List<String[]> rows = Files.readAllLines(file).stream().skip(1).map(s -> s.split(",")).toList();
    List<Precoder> precoders =
        rows.stream().map(row -> Precoders.create(new PrecoderSpec(row[0], Map.of()))).toList();
    TrialSettings settings =
        new TrialSettings(1, Decibels.thermalNoiseDbm(8e6, 0), List.of(3.0), 100);

    double[] ber = new double[rows.size()];
    for (int drop = 0; drop < drops.size(); drop++) {
      Trials trials = new Trials(settings, drop, drops.get(drop));
      for (int at = 0; at < ber.length; at++) {
        String[] row = rows.get(at);
        OperatingPoint point =
            new OperatingPoint(
                Integer.parseInt(row[2]),
                Integer.parseInt(row[3]),
                Double.parseDouble(row[4]),
                Double.parseDouble(row[5]));
        ErrorCounts counts =
            trials.run(point, precoders.get(at), List.of(Modulation.parse(row[1]))).errors().get(0);
        ber[at] += (double) counts.bitErrors() / counts.bits() / drops.size();
      }
    }

    assertThat(rows).hasSize(24);
    for (int at = 0; at < ber.length; at++) {
      String[] row = rows.get(at);
      assertThat(ber[at])
          .as(String.join(",", row))
          .isCloseTo(Double.parseDouble(row[7]), within(5 * Double.parseDouble(row[8])));
    }
  }

  private static ErrorCounts noiseOnly(Modulation modulation, double snrDb) {
    TrialSettings settings = new TrialSettings(1, -90, List.of(0.0), 120_000);
    return new Trials(settings, 0, ComplexMatrix.identity(1))
        .run(
            new OperatingPoint(1, 1, snrDb - 90, 0),
            Precoders.linear("zf-unquantized"),
            List.of(modulation))
        .errors()
        .get(0);
  }

  /** Bit and symbol error rate. A slip past the next level is below 10⁻⁹ here, and left out. */
  private static double[] squareQam(int order, double snr) {
    double axis = 2 * (1 - 1 / Math.sqrt(order)) * tail(Math.sqrt(3 * snr / (order - 1)));
    return new double[] {2 * axis / Integer.numberOfTrailingZeros(order), axis * (2 - axis)};
  }

  /** By Craig's integral. A symbol error is one wrong bit of three, but for a share below 10⁻⁵. */
  private static double[] psk8(double snr) {
    double symbol = craig(snr * Math.pow(Math.sin(Math.PI / 8), 2), 7 * Math.PI / 8);
    return new double[] {symbol / 3, symbol};
  }

  /** The Gaussian Q function. */
  private static double tail(double x) {
    return craig(x * x / 2, Math.PI / 2);
  }

  private static double craig(double exponent, double lastAngle) {
    DoubleUnaryOperator integrand = angle -> Math.exp(-exponent / Math.pow(Math.sin(angle), 2));
    double sum = 0;
    for (int step = 0; step < 1000; step++) {
      sum += integrand.applyAsDouble((step + 0.5) * lastAngle / 1000);
    }
    return sum * lastAngle / 1000 / Math.PI;
  }
}
