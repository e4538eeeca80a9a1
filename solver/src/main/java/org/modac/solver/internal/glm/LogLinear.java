package org.modac.solver.internal.glm;

import org.modac.solver.internal.block.Outcomes;
import org.modac.solver.internal.linalg.Vectors;

/** What the families with a log link and a response of at least zero have in common. */
abstract class LogLinear implements Family {
  private static final long serialVersionUID = 1L;

  /** Bounds |η|, so that a Newton step that overshoots has a finite deviance and can be halved. */
  private static final double MAX_PREDICTOR = 150;

  @Override
  public Form form() {
    return Form.NUMBER;
  }

  @Override
  public String objection(double response) {
    return response < 0 ? "is negative" : null;
  }

  @Override
  public double mean(double predictor) {
    return Math.exp(bounded(predictor));
  }

  static double bounded(double predictor) {
    return Math.max(-MAX_PREDICTOR, Math.min(MAX_PREDICTOR, predictor));
  }

  @Override
  public double slope(double predictor) {
    return mean(predictor);
  }

  @Override
  public double start(Outcomes outcomes, int size) {
    double exposure = 0;
    for (int i = 0; i < size; i++) {
      exposure += outcomes.weight[i] * exposure(outcomes, i);
    }
    double total = Vectors.dot(outcomes.weight, outcomes.response, size);
    double halfAnEvent = 0.5 * Vectors.sum(outcomes.weight, size) / size;
    return exposure > 0 ? Math.log((total > 0 ? total : halfAnEvent) / exposure) : 0;
  }

  final double exposure(Outcomes outcomes, int row) {
    return outcomes.offset[row] == 0 ? 1 : mean(outcomes.offset[row]);
  }

  @Override
  public boolean isDegenerate(Outcomes outcomes, int size) {
    return Vectors.dot(outcomes.weight, outcomes.response, size) == 0;
  }

  @Override
  public Link link() {
    return Link.LOG;
  }
}
