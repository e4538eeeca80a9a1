package org.modac.formula.internal.encode;

import java.io.Serializable;
import org.modac.solver.internal.predict.Covariates;

/**
 * A row to predict: its covariates, or the reason why it has none. It is filled again and again.
 */
public final class NewRow implements Serializable {
  private static final long serialVersionUID = 1L;

  /** What stands in the way of a prediction. */
  public enum Obstacle {
    MISSING_VALUE,
    UNSEEN_LEVEL,
    UNSEEN_STRATUM,
    BAD_ROW
  }

  /** The texts of the columns that are copied through. */
  public final String[] kept;

  /** Meaningless if there is an obstacle. */
  public final Covariates covariates;

  private Obstacle obstacle;
  private String reason;

  public NewRow(String[] kept, Covariates covariates) {
    this.kept = kept;
    this.covariates = covariates;
  }

  /** Says why the row cannot be predicted, and returns it. */
  public NewRow obstruct(Obstacle kind, String detail) {
    obstacle = kind;
    reason = detail;
    return this;
  }

  void clear() {
    obstacle = null;
  }

  /** Returns null if the row can be predicted. */
  public Obstacle obstacle() {
    return obstacle;
  }

  public String reason() {
    return reason;
  }
}
