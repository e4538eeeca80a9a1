package org.modac.solver.internal.predict;

/** What a model says of one row. A value that does not exist is NaN. */
public final class Prediction {
  /** Why a prediction cannot be taken at face value. */
  public enum Note {
    NONE,
    /** It rests on a coefficient whose estimate is infinite. */
    SEPARATED,
    /** Other coefficients fit the training rows equally well and predict something else. */
    UNDETERMINED,
    /** It is at the means over strata, and its errors include the variation between them. */
    NEW_STRATUM,
    /** Its random effects are zero, and its errors include their variation between groups. */
    NEW_GROUP,
    /** It names no group, and is taken for a new one. */
    NO_GROUP
  }

  public final double link;
  public final double linkError;
  public final double mean;
  public final double meanError;
  public final Note note;

  /** For an ordinal model, the predicted class, counted from 0. */
  public final int level;

  /** For an ordinal model, the probability of each class; else empty. */
  public final double[] probabilities;

  Prediction(double link, double linkError, double mean, double meanError, Note note) {
    this(link, linkError, mean, meanError, note, 0, new double[0]);
  }

  Prediction(
      double link,
      double linkError,
      double mean,
      double meanError,
      Note note,
      int level,
      double[] probabilities) {
    this.level = level;
    this.probabilities = probabilities;
    this.link = link;
    this.mean = mean;
    this.note = note;
    boolean settled = note != Note.SEPARATED && note != Note.UNDETERMINED;
    this.linkError = settled ? linkError : Double.NaN;
    this.meanError = settled ? meanError : Double.NaN;
  }
}
