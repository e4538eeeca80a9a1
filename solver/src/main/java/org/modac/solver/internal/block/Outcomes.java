package org.modac.solver.internal.block;

/** What a block knows of each row beside its covariates. */
public final class Outcomes {
  /** The response; for grouped binomial rows, the share of successes. */
  public final double[] response;

  /** The prior weight, times the number of trials for grouped binomial rows. May be zero. */
  public final double[] weight;

  public final double[] offset;

  /** The trials of {@code cbind(s, f)} or the time of {@code Surv}; null for other responses. */
  public final double[] second;

  /** Each row's subject and time; null unless rows are repeated measures, or sorted. */
  public final Visits visits;

  public Outcomes(double[] response, double[] weight, double[] offset, double[] second) {
    this(response, weight, offset, second, null);
  }

  private Outcomes(
      double[] response, double[] weight, double[] offset, double[] second, Visits visits) {
    this.visits = visits;
    this.response = response;
    this.weight = weight;
    this.offset = offset;
    this.second = second;
  }

  public Outcomes withVisits(Visits value) {
    return new Outcomes(response, weight, offset, second, value);
  }
}
