package org.modac.solver.internal.model;

import java.io.Serializable;
import java.util.Objects;
import java.util.Optional;
import org.modac.solver.internal.glm.Family;
import org.modac.solver.internal.repeated.Marginal;
import org.modac.solver.internal.repeated.Structure;
import org.modac.solver.internal.survival.Cox;

/** Which rows belong to one subject, and how their dependence is modelled. */
public final class RepeatedMeasures implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The column of subjects. */
  public final String cluster;

  public final Structure correlation;
  public final Marginal.Equations equations;

  /** Whether the strata are the patterns of observed visits. */
  public final boolean strataByMissingness;

  private final String time;

  private RepeatedMeasures(
      String cluster,
      String time,
      Structure correlation,
      Marginal.Equations equations,
      boolean strataByMissingness) {
    ModelCondition.PATTERNS_WITHOUT_TIMES.unless(time != null || !strataByMissingness);
    this.cluster = cluster;
    this.time = time;
    this.correlation = Objects.requireNonNullElse(correlation, Structure.INDEPENDENCE);
    this.equations = Objects.requireNonNullElse(equations, Marginal.Equations.GEE);
    this.strataByMissingness = strataByMissingness;
  }

  /**
   * Resolves the choices, of which null stands for the default. Without subjects rows are
   * independent.
   *
   * @throws ConditionException if a choice needs a column that is not named
   */
  public static Optional<RepeatedMeasures> of(
      String cluster,
      String time,
      Structure correlation,
      Marginal.Equations equations,
      boolean strataByMissingness) {
    if (cluster != null) {
      return Optional.of(
          new RepeatedMeasures(cluster, time, correlation, equations, strataByMissingness));
    }
    ModelCondition.NO_SUBJECTS.unless(
        time == null && correlation == null && equations == null && !strataByMissingness);
    return Optional.empty();
  }

  /** Returns the column of visits. */
  public Optional<String> time() {
    return Optional.ofNullable(time);
  }

  Family marginal(Family base) {
    if (base instanceof Cox) {
      // Clusters change a Cox model's standard errors only.
      ModelCondition.CORRELATED_SURVIVAL.unless(
          time == null
              && correlation == Structure.INDEPENDENCE
              && equations == Marginal.Equations.GEE);
      return base;
    }
    Marginal.Times times = time == null ? Marginal.Times.NONE : Marginal.Times.GIVEN;
    return new Marginal(
        base, correlation, equations, strataByMissingness ? Marginal.Times.PATTERNS : times);
  }
}
