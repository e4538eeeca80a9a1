package org.modac.solver.internal.inference;

import java.util.Locale;

/** One row of a coefficient table. A value that does not exist is NaN. */
public final class Coefficient {
  /** Why a coefficient has no ordinary estimate. */
  public enum Note {
    NONE,
    ALIASED,
    SEPARATED,
    /** The rows give no estimates on their own. */
    NO_ESTIMATE;

    /** Returns the word in output files. */
    public String word() {
      return this == NONE ? "" : name().toLowerCase(Locale.ROOT);
    }
  }

  public final String term;
  public final double estimate;
  public final double standardError;
  public final double onePassEstimate;
  public final Note note;

  public Coefficient(
      String term, double estimate, double standardError, double onePassEstimate, Note note) {
    this.term = term;
    this.estimate = estimate;
    this.standardError = standardError;
    this.onePassEstimate = onePassEstimate;
    this.note = note;
  }

  public double statistic() {
    return estimate / standardError;
  }
}
