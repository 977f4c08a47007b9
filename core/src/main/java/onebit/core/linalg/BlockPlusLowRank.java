package onebit.core.linalg;

/** The N x N matrix base + leftᴴ right, where both factors have few rows. */
public record BlockPlusLowRank(BlockDiagonal base, ComplexMatrix left, ComplexMatrix right) {
  /** The matrix written out. */
  public ComplexMatrix dense() {
    ComplexMatrix sum = left.adjointTimes(right);
    base.addTo(sum.planes);
    return sum;
  }

  /** Tᴴ diag(weights) T for this matrix T. That has the same form, at twice the rank. */
  public HermitianMatrix gram(double[] weights) {
    ComplexMatrix weighted = left.scaleColumns(weights);
    ComplexMatrix cross = base.after(weighted);
    ComplexMatrix inner = weighted.times(left.adjoint()).times(right);
    HermitianMatrix sum =
        HermitianMatrix.lowerProduct(
            Factor.adjointOf(cross.stack(right).planes), right.stack(cross.plus(inner)));
    base.adjoint().times(base.scaleRows(weights)).addTo(sum.lower);
    return sum;
  }
}
