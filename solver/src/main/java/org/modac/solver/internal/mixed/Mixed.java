package org.modac.solver.internal.mixed;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import org.modac.solver.internal.condition.Condition;
import org.modac.solver.internal.design.Design;
import org.modac.solver.internal.estimate.Solution;
import org.modac.solver.internal.fit.FitOptions;
import org.modac.solver.internal.fit.PooledFit;
import org.modac.solver.internal.fit.Refine;
import org.modac.solver.internal.fit.Scheme;
import org.modac.solver.internal.glm.Family;
import org.modac.solver.internal.glm.FamilyCondition;
import org.modac.solver.internal.glm.ForwardingFamily;
import org.modac.solver.internal.glm.Link;
import org.modac.solver.internal.negbin.ThetaCondition;
import org.modac.solver.internal.pass.PassPlan;
import org.modac.solver.internal.pass.Passes;
import org.modac.solver.internal.pass.Question;
import org.modac.solver.internal.summary.Summary;

/** A family whose predictor also has random effects of one grouping factor. */
public final class Mixed extends ForwardingFamily implements Scheme {
  private static final long serialVersionUID = 1L;

  /** The links whose means have no limit at a finite predictor, by family. */
  private static final Map<String, Set<Link>> LINKS =
      Map.of(
          "gaussian",
          Set.of(Link.IDENTITY),
          "binomial",
          Set.of(Link.LOGIT, Link.PROBIT, Link.CLOGLOG),
          "poisson",
          Set.of(Link.LOG),
          "negbin",
          Set.of(Link.LOG));

  /** Fewer groups than this say little about a variance. */
  private static final int FEW_GROUPS = 6;

  /**
   * Without degrees of freedom, intervals of terms that vary between fewer groups are short: with
   * 10 or 20 groups, those of 95% cover about 88% or 92% in {@code bench/run mixed-coverage}.
   */
  private static final int FEW_GROUPS_FOR_Z = 30;

  /** The coverage of the standard deviations' intervals unless another is asked for. */
  public static final double DEFAULT_CONFIDENCE = 0.95;

  final boolean estimatesTheta;
  final double confidence;

  /**
   * Wraps a family.
   *
   * @param estimatesTheta whether it is a negative binomial whose θ is to be found
   * @throws ConditionException if it can have no random effects
   */
  public Mixed(Family base, boolean estimatesTheta) {
    this(base, estimatesTheta, DEFAULT_CONFIDENCE);
    MixedCondition.OTHER_FAMILY.unless(LINKS.containsKey(base.name()), base.name());
    MixedCondition.OTHER_LINK.unless(
        LINKS.get(base.name()).contains(base.link()), base.link(), base.name());
  }

  private Mixed(Family base, boolean estimatesTheta, double confidence) {
    super(base);
    this.estimatesTheta = estimatesTheta;
    this.confidence = confidence;
  }

  /**
   * Returns the same family, whose fits give the standard deviations intervals of this coverage.
   */
  public Mixed withConfidence(double value) {
    return new Mixed(base, estimatesTheta, value);
  }

  /**
   * Fits the model.
   *
   * @param start the first pass's solution, with the groups ignored
   * @param groups each group's summary from that pass
   * @param passes the rows, which a Gaussian model does not read
   * @throws ConditionException if the rows leave a variance without a finite estimate
   */
  public PooledFit fit(
      Design design, Solution start, Map<String, Summary> groups, Refine refine, Passes passes) {
    Coordinates coordinates = new Coordinates(design, start, groups.size());
    Expansion first = Expansion.ofSummaries(coordinates, groups);
    boolean uniform =
        first.groups.size() > 1
            && Identification.areUniform(base, groups.values())
            && design.randomBlocks().stream().anyMatch(Design::hasIntercept);
    boolean absorbed = Identification.areGroupsAbsorbed(first);
    return isQuadratic()
        ? Reml.fit(this, first, absorbed)
        : new Laplace(this, first, passes).fit(refine, absorbed, uniform);
  }

  /** Returns the pass by which a site answers a question about the groups. */
  public PassPlan planOf(Question question) {
    return new LaplacePlan(
        LaplacePasses.families(this, question.shape),
        question.point(),
        question.point().columns(),
        question.randomColumns.toArray(new double[0][]),
        new HashMap<>(question.groups));
  }

  @Override
  public String description() {
    return base.description()
        + (isQuadratic() ? ", mixed model by REML" : ", mixed model by Laplace's approximation");
  }

  /** Returns false: the groups' effects are integrated out, which leaves no saturated model. */
  @Override
  public boolean hasDeviance() {
    return false;
  }

  @Override
  public PassPlan firstPass(FitOptions options) {
    return Scheme.INDEPENDENT_ROWS.firstPass(
        new FitOptions(base, options.lasso, options.covariance, options.refine));
  }

  @Override
  public void checkOnePass() {
    MixedCondition.ONE_PASS.unless(isQuadratic());
  }

  @Override
  public void checkSum() {
    MixedCondition.SUM.unless(isQuadratic());
  }

  @Override
  public OptionalDouble penalisedLikelihood(Summary pooled) {
    MixedFit fit = MixedFit.of(pooled).orElseThrow();
    return OptionalDouble.of(2 * (fit.varianceParameters() - fit.logLikelihood()));
  }

  @Override
  public Map<String, Object> facts(Summary pooled) {
    return estimatesTheta ? Map.of() : Scheme.of(base).facts(pooled);
  }

  @Override
  public List<Condition> warnings(Summary summary, int coefficients) {
    MixedFit fit = MixedFit.of(summary).orElseThrow();
    if (fit.groupCount() == 1) {
      return List.of(MixedCondition.ONE_GROUP.of());
    }
    if (summary.extras().containsKey(MixedFit.UNIFORM)) {
      return List.of(MixedCondition.UNIFORM_GROUPS.of());
    }
    if (fit.isAbsorbed()) {
      return List.of(MixedCondition.ABSORBED.of());
    }
    List<Condition> warnings = new ArrayList<>();
    if (summary.extras().containsKey(MixedFit.ROUGH)) {
      warnings.add(MixedCondition.ROUGH.of());
    }
    if (fit.isSingular()) {
      warnings.add(MixedCondition.SINGULAR.of());
    }
    if (fit.groupCount() < FEW_GROUPS) {
      warnings.add(MixedCondition.FEW_GROUPS.of(fit.groupCount()));
    } else if (fit.groupCount() < FEW_GROUPS_FOR_Z && !isQuadratic()) {
      warnings.add(MixedCondition.FEW_GROUPS_FOR_Z.of(fit.groupCount()));
    }
    if (fit.theta().orElse(1) == Double.POSITIVE_INFINITY) {
      warnings.add(ThetaCondition.POISSON.of());
    }
    return warnings;
  }

  /** Pearson's χ² is that within groups, and the usual cures for too large a one do not apply. */
  @Override
  public List<Condition> warnings(double[] sums, double pearson, double residualDf) {
    return base.warnings(sums, pearson, residualDf).stream()
        .map(
            warning ->
                warning.kind() == FamilyCondition.OVERDISPERSED
                    ? MixedCondition.OVERDISPERSED.of()
                    : warning)
        .collect(Collectors.toList());
  }
}
