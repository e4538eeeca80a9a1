package org.modac.solver.internal.strata;

import java.util.List;
import org.modac.solver.internal.fit.Refine;

/** How strata are compared and fused. */
public final class StrataOptions {
  /** How much each stratum's log-likelihood counts. */
  public enum Weighting {
    /** As it is. */
    SIZE,
    /** Times N/(K·n), so that all strata count alike. */
    EQUAL
  }

  /** The row at which the strata's intercepts are compared. */
  public enum Origin {
    POOLED_MEANS,
    ZERO
  }

  /** What is said about the groups' effects. */
  public enum Intervals {
    NONE,
    HONEST
  }

  /** How columns and rows are measured when strata are compared. */
  public enum Convention {
    /** Every numeric column is centred, and a row is the unit of information. */
    PATH,
    /** A column of 0 and 1 is left alone, as a factor's is, and a person is the unit. */
    MARGINAL
  }

  /** The terms that may differ by stratum, or the words {@code intercept} and {@code all}. */
  public final List<String> terms;

  public final Weighting weighting;
  public final Origin origin;
  public final Convention convention;
  public final Intervals intervals;
  public final Refine refine;
  public final long seed;

  public StrataOptions(
      List<String> terms,
      Weighting weighting,
      Origin origin,
      Convention convention,
      Intervals intervals,
      Refine refine,
      long seed) {
    this.terms = List.copyOf(terms);
    this.weighting = weighting;
    this.origin = origin;
    this.convention = convention;
    this.intervals = intervals;
    this.refine = refine;
    this.seed = seed;
  }
}
