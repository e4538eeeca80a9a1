package org.modac.solver.internal.block;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** What a block knows of each row beside its covariates. */
public final class Outcomes {
  /** The response; for grouped binomial rows, the share of successes. */
  public final double[] response;

  /** The prior weight, times any number of binomial trials, times any frequency. May be zero. */
  public final double[] weight;

  public final double[] offset;

  /** The trials of {@code cbind(s, f)} or the time of {@code Surv}; null for other responses. */
  public final double[] second;

  /** The whole number of equal rows that each stands for; null if each stands for itself. */
  public final double[] frequency;

  /** The time after which a row is at risk, in {@code Surv(start, stop, event)}; otherwise null. */
  public final double[] entry;

  /** Each row's subject and time; null unless rows are repeated measures, or sorted. */
  public final Visits visits;

  /** Each row's level of the formula's {@code strata()}, which has a baseline hazard; or null. */
  public final Labels baselines;

  public Outcomes(double[] response, double[] weight, double[] offset, double[] second) {
    this(Arrays.asList(response, weight, offset, second, null, null), null);
  }

  /** Takes the arrays in the order of {@link #arrays}. */
  public Outcomes(List<double[]> arrays, Visits visits) {
    this(arrays, visits, null);
  }

  private Outcomes(List<double[]> arrays, Visits visits, Labels baselines) {
    response = arrays.get(0);
    weight = arrays.get(1);
    offset = arrays.get(2);
    second = arrays.get(3);
    frequency = arrays.get(4);
    entry = arrays.get(5);
    this.visits = visits;
    this.baselines = baselines;
  }

  /** Returns the arrays in the order of their fields, with null for those that the rows lack. */
  public List<double[]> arrays() {
    return Arrays.asList(response, weight, offset, second, frequency, entry);
  }

  /** Returns the outcomes, without any labels, with a change made to each array that there is. */
  public Outcomes map(UnaryOperator<double[]> change) {
    return new Outcomes(
        arrays().stream()
            .map(values -> values == null ? null : change.apply(values))
            .collect(Collectors.toList()),
        null);
  }

  public Outcomes withVisits(Visits value) {
    return new Outcomes(arrays(), value, baselines);
  }

  public Outcomes withBaselines(Labels value) {
    return new Outcomes(arrays(), visits, value);
  }

  /**
   * Returns the outcomes with frequencies, by which the weights must already have been multiplied.
   */
  public Outcomes withFrequency(double[] value) {
    return new Outcomes(
        Arrays.asList(response, weight, offset, second, value, entry), visits, baselines);
  }

  public Outcomes withEntry(double[] value) {
    return new Outcomes(
        Arrays.asList(response, weight, offset, second, frequency, value), visits, baselines);
  }

  /** Returns how many equal rows a row stands for. */
  public double copies(int row) {
    return frequency == null ? 1 : frequency[row];
  }

  /** Returns a sum over a row's copies, such as its weight or score, as that of a single copy. */
  public double perCopy(double total, int row) {
    return frequency == null || frequency[row] == 0 ? total : total / frequency[row];
  }
}
