package org.modac.solver.internal.summary;

/** The scalars of a summary. Each is a sum over rows or blocks. */
public enum Total {
  /** Rows of weight above zero. */
  ROWS,
  ZERO_WEIGHT_ROWS,
  /** Rows whose prior weight is a whole number above zero. */
  WHOLE_WEIGHT_ROWS,
  /** The subjects of repeated measures; 0 if rows are independent. */
  SUBJECTS,
  /** The deviance at the summary's point, along the quadratic if the point has been moved. */
  DEVIANCE,
  /** The deviance at the points where the rows were evaluated. */
  EVALUATED_DEVIANCE,
  /** Pearson's χ² at the points where the rows were evaluated. */
  PEARSON,
  BLOCKS,
  /** Blocks fitted on their own whose best intercept was infinite. */
  DEGENERATE_BLOCKS,
  /** Non-zero coefficients of the blocks' own fits. */
  BLOCK_PARAMETERS
}
