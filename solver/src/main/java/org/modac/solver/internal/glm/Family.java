package org.modac.solver.internal.glm;

import java.util.List;
import java.util.Map;
import org.modac.solver.internal.block.Outcomes;
import org.modac.solver.internal.condition.Condition;
import org.modac.solver.internal.design.ResponseRule;

/** An error distribution with its link. */
public interface Family extends ResponseRule {
  Link link();

  double mean(double predictor);

  /** Returns dμ/dη. */
  double slope(double predictor);

  /**
   * Evaluates rows at their linear predictors, filling in their working weights and scores.
   *
   * @param prior the weights to use in place of the rows' own
   * @return the deviance
   */
  double evaluate(double[] response, double[] prior, WorkingRows rows);

  /** Returns an intercept that fits the rows roughly and is finite, whatever they hold. */
  double start(Outcomes outcomes, int size);

  /** Tells whether the best intercept for the rows is infinite, as when none is an event. */
  boolean isDegenerate(Outcomes outcomes, int size);

  /** Tells whether the deviance is exactly quadratic, so that one pass is enough. */
  default boolean isQuadratic() {
    return false;
  }

  /** Tells whether the link is the identity and the weights are fixed. */
  default boolean isLinear() {
    return isQuadratic();
  }

  /** Tells whether the estimate minimises a deviance, rather than just solving equations. */
  default boolean hasDeviance() {
    return true;
  }

  /** Returns the family for a response with the given labels, in rising order. */
  default Family withLevels(List<String> levels) {
    return this;
  }

  /** Returns what exp(coefficient) is called, such as "Odds ratio"; null if it means nothing. */
  default String ratioName() {
    return null;
  }

  /** Returns the name with any parameter, for people. */
  default String distribution() {
    return name();
  }

  /** Returns the same with the link, unless that goes without saying. */
  default String description() {
    return distribution();
  }

  /** Tells whether the link is canonical, so that passes converge quadratically. */
  default boolean isCanonical() {
    return true;
  }

  /** Tells whether a response is the outcome of trials, whose number bounds it. */
  default boolean countsTrials() {
    return false;
  }

  default boolean estimatesDispersion() {
    return false;
  }

  /**
   * Returns sums over the rows that do not depend on the coefficients and that add across blocks.
   * They hold what the AIC and the null deviance need.
   */
  double[] responseSums(Outcomes outcomes, int size);

  /** Returns −2 log L, counting an estimated dispersion as R's AIC does; NaN if there is no L. */
  double minusTwoLogLikelihood(double deviance, double rows, double[] responseSums);

  /** Tells whether so many trials, with these sums, are all events or all not. */
  default boolean isUniform(double[] responseSums, double trials) {
    return false;
  }

  /** Returns the best intercept when there are no slopes. */
  double nullIntercept(double[] responseSums);

  /** Returns the deviance of an intercept and the offset. */
  double nullDeviance(double[] responseSums, double intercept);

  /** Returns warnings on where the rows do not look like this family. */
  default List<Condition> warnings(double[] responseSums, double pearson, double residualDf) {
    return List.of();
  }

  /** Returns the {@link RangeSums} of evaluated rows, if the link needs watching. */
  default Map<String, double[]> pointSums(Outcomes outcomes, WorkingRows rows) {
    return Map.of();
  }

  /** Returns the family for the passes after the first, which know the sums of all responses. */
  default Family scaledTo(double[] responseSums) {
    return this;
  }

  /**
   * Returns the family with the observed information, if its means have a limit at a finite
   * predictor. Near one the expected information is a poor guide to the estimate. Any other family
   * returns itself.
   */
  default Family withObservedWeights() {
    return this;
  }
}
