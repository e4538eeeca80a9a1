package org.modac.solver.internal.model;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.modac.solver.internal.glm.Link;
import org.modac.solver.internal.summary.BlockSummary;
import org.modac.solver.internal.survival.Cox;

/** Collects the description of a {@link Model}. Null stands for the default, or for no column. */
public final class ModelBuilder {
  String formula = "";
  String family = "gaussian";
  Link link;
  Double theta;
  boolean firth;
  String frequency;
  String subset;
  Double variancePower;
  Cox.Baseline baseline;
  BlockSummary.Covariance covariance;
  String weights;
  String strata;
  String group;
  RepeatedMeasures repeated;
  Map<String, List<String>> levels = Map.of();
  Binding binding;

  ModelBuilder() {}

  /** Takes the formula in its canonical spelling, which the parser gives. */
  public ModelBuilder formula(String value) {
    formula = value;
    return this;
  }

  public ModelBuilder family(String value) {
    family = value;
    return this;
  }

  public ModelBuilder link(Link value) {
    link = value;
    return this;
  }

  public ModelBuilder theta(Double value) {
    theta = value;
    return this;
  }

  public ModelBuilder firth(boolean value) {
    firth = value;
    return this;
  }

  public ModelBuilder frequency(String value) {
    frequency = value;
    return this;
  }

  public ModelBuilder subset(String value) {
    subset = value;
    return this;
  }

  public ModelBuilder variancePower(Double value) {
    variancePower = value;
    return this;
  }

  public ModelBuilder baseline(Cox.Baseline value) {
    baseline = value;
    return this;
  }

  public ModelBuilder covariance(BlockSummary.Covariance value) {
    covariance = value;
    return this;
  }

  public ModelBuilder weights(String value) {
    weights = value;
    return this;
  }

  public ModelBuilder strata(String value) {
    strata = value;
    return this;
  }

  public ModelBuilder group(String value) {
    group = value;
    return this;
  }

  public ModelBuilder levels(Map<String, List<String>> value) {
    levels = value;
    return this;
  }

  /** Gives a bound model other labels of its response. */
  public ModelBuilder responseLevels(List<String> labels) {
    return binding(binding.withResponseLevels(labels));
  }

  public ModelBuilder binding(Binding value) {
    binding = value;
    return this;
  }

  public ModelBuilder repeated(Optional<RepeatedMeasures> value) {
    repeated = value.orElse(null);
    return this;
  }

  /**
   * Resolves the defaults.
   *
   * @throws ConditionException if the parts contradict one another
   */
  public Model build() {
    return new Model(this);
  }
}
