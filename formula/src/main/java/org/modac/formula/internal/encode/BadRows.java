package org.modac.formula.internal.encode;

/** What to do with a row that cannot be used, other than for a missing value. */
public enum BadRows {
  FAIL,
  SKIP
}
