package onebit.core.linalg;

/** The left factor of a product: a matrix as it is stored, or its adjoint with no copy made. */
record Factor(Planes planes, boolean adjoint) {
  static Factor of(Planes planes) {
    return new Factor(planes, false);
  }

  static Factor adjointOf(Planes planes) {
    return new Factor(planes, true);
  }

  double re(int row, int column) {
    return adjoint ? planes.re[column][row] : planes.re[row][column];
  }

  double im(int row, int column) {
    return adjoint ? -planes.im[column][row] : planes.im[row][column];
  }

  /**
   * Copies four rows into one array: for each column of the range, their four real parts and then
   * their four imaginary parts. Rows past {@code lastRow} repeat it.
   */
  void pack(int firstRow, int lastRow, int from, int to, double[] packed) {
    int row1 = Math.min(firstRow + 1, lastRow);
    int row2 = Math.min(firstRow + 2, lastRow);
    int row3 = Math.min(firstRow + 3, lastRow);
    if (adjoint) {
      for (int k = from, at = 0; k < to; k++, at += 8) {
        double[] re = planes.re[k];
        double[] im = planes.im[k];
        packed[at] = re[firstRow];
        packed[at + 1] = re[row1];
        packed[at + 2] = re[row2];
        packed[at + 3] = re[row3];
        packed[at + 4] = -im[firstRow];
        packed[at + 5] = -im[row1];
        packed[at + 6] = -im[row2];
        packed[at + 7] = -im[row3];
      }
    } else {
      double[][] re = planes.re;
      double[][] im = planes.im;
      interleave(re[firstRow], re[row1], re[row2], re[row3], from, to, packed, 0);
      interleave(im[firstRow], im[row1], im[row2], im[row3], from, to, packed, 4);
    }
  }

  private static void interleave(
      double[] a,
      double[] b,
      double[] c,
      double[] d,
      int from,
      int to,
      double[] packed,
      int offset) {
    for (int k = from, at = offset; k < to; k++, at += 8) {
      packed[at] = a[k];
      packed[at + 1] = b[k];
      packed[at + 2] = c[k];
      packed[at + 3] = d[k];
    }
  }
}
