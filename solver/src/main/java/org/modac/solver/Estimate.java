package org.modac.solver;

import org.modac.solver.internal.inference.Coefficient;
import org.modac.solver.internal.inference.Reference;

/** A coefficient with its Wald inference: t where a dispersion is estimated, and else normal. */
public final class Estimate {
  private final Coefficient coefficient;
  private final Reference reference;

  Estimate(Coefficient coefficient, Reference reference) {
    this.coefficient = coefficient;
    this.reference = reference;
  }

  /** Returns R's name for the coefficient, such as {@code (Intercept)} or {@code sexM}. */
  public String name() {
    return coefficient.term;
  }

  /** Returns the estimate; NaN if earlier columns explain its column. */
  public double value() {
    return coefficient.estimate;
  }

  /** Returns the standard error; NaN if the coefficient is aliased, or infinite by separation. */
  public double standardError() {
    return coefficient.standardError;
  }

  /** Returns the two-sided p-value against zero; NaN without a standard error. */
  public double pValue() {
    return reference.pValue(coefficient.statistic());
  }

  /** Returns the lower end of the interval with a coverage strictly between 0 and 1. */
  public double lower(double confidence) {
    return value() - margin(confidence);
  }

  /** Returns the upper end of the interval with a coverage strictly between 0 and 1. */
  public double upper(double confidence) {
    return value() + margin(confidence);
  }

  private double margin(double confidence) {
    Arguments.require(confidence > 0 && confidence < 1, "The confidence must lie between 0 and 1.");
    return reference.criticalValue(confidence) * standardError();
  }

  @Override
  public String toString() {
    return name() + " = " + value() + " (standard error " + standardError() + ")";
  }
}
