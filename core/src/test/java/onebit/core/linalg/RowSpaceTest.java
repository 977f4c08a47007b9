package onebit.core.linalg;

import static onebit.core.linalg.Samples.assertNear;
import static onebit.core.linalg.Samples.gaussian;
import static onebit.core.linalg.Samples.slow;
import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

/** The factors are checked by their defining equations. */
class RowSpaceTest {
  @Property(tries = 25, seed = "5")
  void theFactorsAreUnitaryAndGiveBackTheMatrix(
      @ForAll @IntRange(min = 1, max = 10) int rows,
      @ForAll @IntRange(min = 0, max = 10) int spare) {
    ComplexMatrix matrix = gaussian(7, rows, rows + spare);
    RowSpace space = new RowSpace(matrix);
    ComplexMatrix unitary = space.basis().stack(space.complement());

    assertThat(space.firstDependentRow()).isEqualTo(-1);
    assertNear(unitary.adjointTimes(unitary), slow(ComplexMatrix.identity(rows + spare)), 1e-14);
    assertNear(space.triangle().times(space.basis()), slow(matrix), 1e-13);
    assertNear(
        matrix.times(space.dualBasis().adjoint()), slow(ComplexMatrix.identity(rows)), 1e-12);
  }

  /** Expected: the last column of NumPy's complete QR of Hᴴ for H = [3j, 4], conjugated. */
  @Test
  void theNullSpaceHasLapacksBasis() {
    ComplexMatrix matrix =
        ComplexMatrix.fromRowMajor(1, 2, new double[] {0, 4}, new double[] {3, 0});
    ComplexMatrix expected =
        ComplexMatrix.fromRowMajor(1, 2, new double[] {-32, 45}, new double[] {-60, -24})
            .times(1 / 85.0);

    assertNear(new RowSpace(matrix).complement(), slow(expected), 1e-15);
  }

  @Test
  void aRepeatedOrZeroRowIsNamedAndTheComplementIsStillUnheard() {
    ComplexMatrix independent = gaussian(8, 2, 6);
    ComplexMatrix repeated = independent.stack(independent.rowRange(0, 1).times(1e-3));
    ComplexMatrix zeroFirst = independent.rowRange(0, 1).times(0).stack(independent);

    assertThat(new RowSpace(repeated).firstDependentRow()).isEqualTo(2);
    assertThat(new RowSpace(zeroFirst).firstDependentRow()).isEqualTo(0);
    for (ComplexMatrix matrix : new ComplexMatrix[] {repeated, zeroFirst}) {
      ComplexMatrix unheard = new RowSpace(matrix).complement();
      assertThat(Vectors.sum(matrix.times(unheard.adjoint()).rowPowers())).isBetween(0.0, 1e-28);
      assertNear(unheard.times(unheard.adjoint()), slow(ComplexMatrix.identity(3)), 1e-14);
    }
  }
}
