package org.modac.mapper.internal.predict;

/** The Hadoop counters of a prediction job. Every row is in exactly one of the ROWS counters. */
public enum PredictCounter {
  ROWS_PREDICTED(""),
  ROWS_SEPARATED("separated"),
  ROWS_UNDETERMINED("undetermined"),
  /** Of a stratum that the fit never saw, and predicted all the same. */
  ROWS_NEW_STRATUM("unseen stratum"),
  /** Of a group that a mixed fit never saw, and predicted for the population. */
  ROWS_NEW_GROUP("unseen group"),
  ROWS_NO_GROUP("missing group"),
  ROWS_MISSING_VALUE("missing value"),
  ROWS_UNSEEN_LEVEL("unseen level"),
  ROWS_UNSEEN_STRATUM("unseen stratum"),
  ROWS_BAD("bad row"),
  /** The sum of {@code Rows.boundaryChecksum()}; 0 if no row was lost or repeated. */
  BOUNDARY_CHECKSUM("");

  /** The words with which the notes of these rows begin. */
  public final String words;

  PredictCounter(String words) {
    this.words = words;
  }
}
