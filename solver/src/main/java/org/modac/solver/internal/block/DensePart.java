package org.modac.solver.internal.block;

/** The kernels over a block's dense columns, which are the first of its matrix. */
interface DensePart {
  /** Writes the offset plus Xb, over the first {@code used} columns. */
  void predict(double[] offset, double[] coefficients, int used, double[] predictor);

  /** Writes X'v to the first entries of a vector of zeros. */
  void transposeTimes(double[] v, double[] product);

  /** Adds a multiple of one row to a vector that has column j at {@code start + places[j]}. */
  void addRow(double[] target, int start, int[] places, double factor, int row);

  /** Adds X'WX over the rows in [first, last) to a lower triangle. */
  void addGram(double[][] gram, double[] weight, int first, int last);

  /** Adds weight·x to the row of the triangle that each code names, over the same rows. */
  void addByCode(double[][] gram, int[] codes, double[] weight, int first, int last);

  /** Writes Σ a·x, Σ a·x² and Σ b·x⁴ to the first entries of three vectors of zeros. */
  void moments(double[] a, double[] b, double[][] moments);
}
