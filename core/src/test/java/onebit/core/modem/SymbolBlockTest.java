package onebit.core.modem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import onebit.core.BadInputException;
import onebit.core.linalg.ComplexMatrix;
import onebit.core.random.RandomStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class SymbolBlockTest {
  private static final int[] EVERY_WORD = IntStream.range(0, 64).toArray();

  @ParameterizedTest
  @EnumSource
  void aConstellationHasUnitEnergyAndNeighboursDifferInOneBit(Modulation modulation) {
    Constellation points = Constellation.of(modulation);
    int order = 1 << points.bits();
    double energy = 0;
    for (int label = 0; label < order; label++) {
      energy += squaredDistance(points, label, 0, 0) / order;
      double least = squaredDistance(points, 1, points.re(0), points.im(0));
      for (int other = 0; other < label; other++) {
        double distance = squaredDistance(points, other, points.re(label), points.im(label));
        assertThat(distance).isGreaterThan(0.999 * least);
        if (distance < 1.001 * least) {
          assertThat(Integer.bitCount(label ^ other)).isOne();
        }
      }
    }
    assertThat(energy).isCloseTo(1, within(1e-12));
  }

  @ParameterizedTest
  @EnumSource
  void aDecisionIsThePointAtTheLeastDistance(Modulation modulation) {
    Constellation points = Constellation.of(modulation);
    RandomStream random = RandomStream.of(1, 0, "test", 0);
    for (int draw = 0; draw < 2000; draw++) {
      double re = random.gaussian();
      double im = random.gaussian();
      double least =
          IntStream.range(0, 1 << points.bits())
              .mapToDouble(label -> squaredDistance(points, label, re, im))
              .min()
              .orElseThrow();
      assertThat(squaredDistance(points, points.nearest(re, im), re, im)).isEqualTo(least);
    }
  }

  @ParameterizedTest
  @EnumSource
  void eachUserRemovesItsOwnUnknownGain(Modulation modulation) {
    SymbolBlock block = new SymbolBlock(modulation, new int[][] {EVERY_WORD, EVERY_WORD});

    ErrorCounts counts = block.errorsIn(withGains(block.symbols(), 1e-7, 300));

    assertThat(counts.symbols()).isEqualTo(128);
    assertThat(counts.symbolErrors()).isZero();
    assertThat(counts.squaredEvm()).isLessThan(1e-24);
  }

  @Test
  void anInvertedQpskUserLosesEveryBitAtAnErrorVectorOfTwo() {
    SymbolBlock block = new SymbolBlock(Modulation.QPSK, new int[][] {EVERY_WORD, EVERY_WORD});

    ErrorCounts counts = block.errorsIn(withGains(block.symbols(), 1, -1));

    assertThat(counts.bits()).isEqualTo(256);
    assertThat(counts.bitErrors()).isEqualTo(128);
    assertThat(counts.symbolErrors()).isEqualTo(64);
    assertThat(counts.squaredEvm()).isCloseTo((0 + 2 * 2) / 2.0, within(1e-12));
  }

  @Test
  void silenceIsAGuessAndNeverNaN() {
    SymbolBlock block = new SymbolBlock(Modulation.QAM16, new int[][] {EVERY_WORD});

    ErrorCounts counts = block.errorsIn(withGains(block.symbols(), 0));

    assertThat(counts.bitErrors()).isEqualTo(counts.bits() / 2);
    assertThat(counts.squaredEvm()).isCloseTo(1, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource({
    "16-QAM,QAM16",
    "16qam,QAM16",
    "QAM 16,QAM16",
    "64–Qam,QAM64",
    "8-PSK,PSK8",
    "4-QAM,QPSK",
    "Bpsk,BPSK"
  })
  void namesAreReadAsPeopleWriteThem(String name, Modulation modulation) {
    assertThat(Modulation.parse(name)).isEqualTo(modulation);
  }

  @Test
  void anUnknownNameIsRefusedWithTheChoices() {
    assertThatThrownBy(() -> Modulation.parse("qspk"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("'qspk'", "did you mean 'qpsk'", "64qam");
  }

  private static double squaredDistance(Constellation points, int label, double re, double im) {
    return Math.pow(points.re(label) - re, 2) + Math.pow(points.im(label) - im, 2);
  }

  private static ComplexMatrix withGains(ComplexMatrix symbols, double... gains) {
    double[] re = symbols.realRowMajor();
    double[] im = symbols.imaginaryRowMajor();
    for (int at = 0; at < re.length; at++) {
      re[at] *= gains[at / symbols.columns()];
      im[at] *= gains[at / symbols.columns()];
    }
    return ComplexMatrix.fromRowMajor(symbols.rows(), symbols.columns(), re, im);
  }
}
