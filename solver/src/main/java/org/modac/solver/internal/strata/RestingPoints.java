package org.modac.solver.internal.strata;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.modac.solver.internal.summary.Point;

/**
 * The points at which the estimates of a stratified analysis came to rest. Summaries taken there
 * give the result of all rows, so these are what a round between sites asks for.
 */
public final class RestingPoints {
  private final StrataModel model;
  private final List<double[]> ofEstimates = new ArrayList<>();
  private final List<double[]> ofTests = new ArrayList<>();

  RestingPoints(StrataModel model) {
    this.model = model;
  }

  void addEstimate(double[] flat) {
    ofEstimates.add(flat.clone());
  }

  void addTest(double[] flat) {
    ofTests.add(flat.clone());
  }

  /** Returns the points by stratum of each estimate: the strata's own, the shrunken, the fused. */
  public List<Map<String, Point>> ofEstimates() {
    return ofEstimates.stream().map(model::points).collect(Collectors.toList());
  }

  /** Returns those of the fits under the hypotheses of score tests, which need only be near. */
  public List<Map<String, Point>> ofTests() {
    return ofTests.stream().map(model::points).collect(Collectors.toList());
  }
}
