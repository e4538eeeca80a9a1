package org.modac.solver.internal.predict;

/**
 * What a model says of one row. A value that does not exist is NaN. The predictor fills it anew for
 * each row, so that millions of rows leave no garbage.
 */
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

  public double link;
  public double linkError;
  public double mean;
  public double meanError;
  public Note note;

  /** For an ordinal model, the predicted class, counted from 0. */
  public int level;

  /** For an ordinal model, the probability of each class; else empty. */
  public double[] probabilities = new double[0];

  private Contrast contrast = new Contrast(0);

  /** Returns an empty contrast, in which the predictor works. */
  Contrast contrast(int capacity) {
    if (contrast.places.length < capacity) {
      contrast = new Contrast(capacity);
    }
    contrast.size = 0;
    return contrast;
  }

  void set(double link, double linkError, double mean, double meanError, Note note) {
    this.link = link;
    this.mean = mean;
    this.note = note;
    boolean settled = note != Note.SEPARATED && note != Note.UNDETERMINED;
    this.linkError = settled ? linkError : Double.NaN;
    this.meanError = settled ? meanError : Double.NaN;
  }
}
