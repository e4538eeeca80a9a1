package org.modac.solver.internal.glm;

import java.util.List;
import java.util.Map;
import org.modac.solver.internal.block.Outcomes;
import org.modac.solver.internal.condition.Condition;

/** A family that is another one, except where a subclass says otherwise. */
public abstract class ForwardingFamily implements Family {
  private static final long serialVersionUID = 1L;

  public final Family base;

  protected ForwardingFamily(Family base) {
    this.base = base;
  }

  @Override
  public String name() {
    return base.name();
  }

  @Override
  public Form form() {
    return base.form();
  }

  @Override
  public List<String> levels() {
    return base.levels();
  }

  @Override
  public String objection(double response) {
    return base.objection(response);
  }

  @Override
  public Link link() {
    return base.link();
  }

  @Override
  public double mean(double predictor) {
    return base.mean(predictor);
  }

  @Override
  public double slope(double predictor) {
    return base.slope(predictor);
  }

  @Override
  public double evaluate(double[] response, double[] prior, WorkingRows rows) {
    return base.evaluate(response, prior, rows);
  }

  @Override
  public double start(Outcomes outcomes, int size) {
    return base.start(outcomes, size);
  }

  @Override
  public boolean isDegenerate(Outcomes outcomes, int size) {
    return base.isDegenerate(outcomes, size);
  }

  @Override
  public boolean isQuadratic() {
    return base.isQuadratic();
  }

  @Override
  public boolean isLinear() {
    return base.isLinear();
  }

  @Override
  public boolean hasDeviance() {
    return base.hasDeviance();
  }

  @Override
  public String ratioName() {
    return base.ratioName();
  }

  @Override
  public String distribution() {
    return base.distribution();
  }

  @Override
  public String description() {
    return base.description();
  }

  @Override
  public boolean isCanonical() {
    return base.isCanonical();
  }

  @Override
  public boolean isUniform(double[] responseSums, double trials) {
    return base.isUniform(responseSums, trials);
  }

  @Override
  public boolean countsTrials() {
    return base.countsTrials();
  }

  @Override
  public boolean estimatesDispersion() {
    return base.estimatesDispersion();
  }

  @Override
  public double[] responseSums(Outcomes outcomes, int size) {
    return base.responseSums(outcomes, size);
  }

  @Override
  public double minusTwoLogLikelihood(double deviance, double rows, double[] responseSums) {
    return base.minusTwoLogLikelihood(deviance, rows, responseSums);
  }

  @Override
  public double nullIntercept(double[] responseSums) {
    return base.nullIntercept(responseSums);
  }

  @Override
  public double nullDeviance(double[] responseSums, double intercept) {
    return base.nullDeviance(responseSums, intercept);
  }

  @Override
  public List<Condition> warnings(double[] responseSums, double pearson, double residualDf) {
    return base.warnings(responseSums, pearson, residualDf);
  }

  @Override
  public Map<String, double[]> pointSums(Outcomes outcomes, WorkingRows rows) {
    return base.pointSums(outcomes, rows);
  }
}
