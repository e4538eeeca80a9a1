package org.modac.formula.internal.encode;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.modac.formula.internal.syntax.Formula;
import org.modac.solver.internal.design.ResponseRule;

/**
 * A formula and the options that say how rows are read, with column names as the user typed them.
 */
public final class ModelRequest {
  private final Formula formula;
  private final ResponseRule rule;
  private final String weights;
  private final String strata;
  private final Map<String, List<String>> levels;
  private final String cluster;
  private final String time;

  private ModelRequest(
      Formula formula,
      ResponseRule rule,
      String weights,
      String strata,
      Map<String, List<String>> levels,
      String cluster,
      String time) {
    this.formula = formula;
    this.rule = rule;
    this.weights = weights;
    this.strata = strata;
    this.levels = levels;
    this.cluster = cluster;
    this.time = time;
  }

  public static ModelRequest of(Formula formula, ResponseRule rule) {
    return new ModelRequest(formula, rule, null, null, Map.of(), null, null);
  }

  /** Returns a request with prior weights from the column, or with none if it is null. */
  public ModelRequest withWeights(String column) {
    return new ModelRequest(formula, rule, column, strata, levels, cluster, time);
  }

  /** Returns a request with strata from the column, or with none if it is null. */
  public ModelRequest withStrata(String column) {
    return new ModelRequest(formula, rule, weights, column, levels, cluster, time);
  }

  /** Returns a request in which these columns are factors with these levels, reference first. */
  public ModelRequest withLevels(Map<String, List<String>> levelsByColumn) {
    Map<String, List<String>> copy = new LinkedHashMap<>();
    levelsByColumn.forEach((column, order) -> copy.put(column, List.copyOf(order)));
    return new ModelRequest(
        formula, rule, weights, strata, Collections.unmodifiableMap(copy), cluster, time);
  }

  /** Returns a request with subjects and times from these columns; either may be null. */
  public ModelRequest withVisits(String subjectColumn, String timeColumn) {
    return new ModelRequest(formula, rule, weights, strata, levels, subjectColumn, timeColumn);
  }

  Optional<String> cluster() {
    return Optional.ofNullable(cluster);
  }

  Optional<String> time() {
    return Optional.ofNullable(time);
  }

  public Formula formula() {
    return formula;
  }

  public ResponseRule rule() {
    return rule;
  }

  public Optional<String> weights() {
    return Optional.ofNullable(weights);
  }

  public Optional<String> strata() {
    return Optional.ofNullable(strata);
  }

  public Map<String, List<String>> levels() {
    return levels;
  }
}
