package org.modac.solver.internal.summary;

/** The vectors of a summary, each with one entry per column. */
public enum Margin {
  /** The coefficients b at which the quadratic is expanded. */
  POINT,
  /** The derivative of the log-likelihood at b, for unit dispersion. */
  SCORE,
  /** In a running total, the sum of the scores at the points where its rows were evaluated. */
  EVALUATED_SCORE,
  /** Rows that have the column's levels. */
  ROWS,
  /** Σ prior weight · x. */
  SUM,
  /** Σ prior weight · x². */
  SQUARES,
  /** Σ working weight · x⁴. It holds only about the origin at which the rows were evaluated. */
  FOURTH_POWERS,
  /** Σ x over the expected events, where the information has a baseline hazard profiled out. */
  EXPECTED_SUM,
  /** Σ x² over the same. */
  EXPECTED_SQUARES,
  /** Blocks whose own fit selected the column's term. It is kept on the term's first column. */
  VOTES,
  /** In a stratum, the rows that came from fits in which the column's coefficient was infinite. */
  UNBOUNDED
}
