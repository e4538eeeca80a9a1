package org.modac.formula.internal.encode;

import java.io.Serializable;
import java.util.List;
import org.modac.solver.internal.predict.Covariates;

/** A row to predict: its covariates, or the reason why it has none. */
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
  public final List<String> kept;

  /** Null if there is an obstacle. */
  public final Covariates covariates;

  /** Null if there are covariates. */
  public final Obstacle obstacle;

  public final String reason;

  public NewRow(List<String> kept, Covariates covariates) {
    this.kept = kept;
    this.covariates = covariates;
    obstacle = null;
    reason = "";
  }

  public NewRow(List<String> kept, Obstacle obstacle, String reason) {
    this.kept = kept;
    covariates = null;
    this.obstacle = obstacle;
    this.reason = reason;
  }
}
