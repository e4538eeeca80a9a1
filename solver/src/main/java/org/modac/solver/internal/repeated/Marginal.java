package org.modac.solver.internal.repeated;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.modac.solver.internal.block.Outcomes;
import org.modac.solver.internal.condition.Condition;
import org.modac.solver.internal.condition.Vocabulary;
import org.modac.solver.internal.design.Design;
import org.modac.solver.internal.fit.FitOptions;
import org.modac.solver.internal.fit.Refine;
import org.modac.solver.internal.fit.Scheme;
import org.modac.solver.internal.fusion.Criterion;
import org.modac.solver.internal.fusion.FusionOptions;
import org.modac.solver.internal.fusion.ModelSpace;
import org.modac.solver.internal.fusion.Shape;
import org.modac.solver.internal.glm.Family;
import org.modac.solver.internal.glm.Link;
import org.modac.solver.internal.glm.WorkingRows;
import org.modac.solver.internal.inference.WaldTest;
import org.modac.solver.internal.lasso.LassoOptions;
import org.modac.solver.internal.pass.BlockFitPlan;
import org.modac.solver.internal.pass.Likelihood;
import org.modac.solver.internal.pass.PassPlan;
import org.modac.solver.internal.pass.Passes;
import org.modac.solver.internal.pass.SortedOnce;
import org.modac.solver.internal.sort.RowCodec;
import org.modac.solver.internal.sort.SortPlan;
import org.modac.solver.internal.summary.BlockSummary;
import org.modac.solver.internal.summary.Summary;

/** A family's mean and variance for repeated measures, fitted by estimating equations. */
public final class Marginal implements Family, Scheme {
  private static final long serialVersionUID = 1L;

  /** The estimating equations. */
  public enum Equations {
    /** Liang and Zeger (1986), with the correlation estimated by moments. */
    GEE,
    /** Quadratic inference functions (Qu, Lindsay and Li 2000). */
    QIF
  }

  /** What the rows say about visits. */
  public enum Times {
    NONE,
    GIVEN,
    /** Times are given, and the strata are the patterns of observed visits. */
    PATTERNS
  }

  final Family base;
  final Structure structure;
  final Equations equations;
  final Times times;

  /**
   * Creates the model.
   *
   * @throws ConditionException if the choices do not go together
   */
  public Marginal(Family base, Structure structure, Equations equations, Times times) {
    RepeatedCondition.UNSUPPORTED_FAMILY.unless(!(base instanceof Scheme), base.name());
    RepeatedCondition.NEEDS_TIMES.unless(times != Times.NONE || !structure.needsTimes(), structure);
    RepeatedCondition.UNSTRUCTURED_QIF.unless(
        equations == Equations.GEE || structure != Structure.UNSTRUCTURED);
    this.base = base;
    this.structure = structure;
    this.equations = equations;
    this.times = times;
  }

  /** Returns passes over whole subjects, whose strata are their patterns if the model says so. */
  public Passes bySubject(Design design, Passes rows) {
    FitOptions options =
        new FitOptions(
            this, LassoOptions.withDefaults(), BlockSummary.Covariance.MODEL, Refine.AUTO);
    Summary pooled = rows.run(firstPass(options)).pooled();
    return rows.sort(
        new SubjectSort(new RowCodec(design, pooled.columns()), Schedule.of(pooled, this), times));
  }

  /** Tells whether the summaries list the distinct times. */
  public boolean needsSchedule() {
    return structure.needsTimes() || times == Times.PATTERNS;
  }

  @Override
  public boolean countsTrials() {
    return base.countsTrials();
  }

  @Override
  public PassPlan firstPass(FitOptions options) {
    PassPlan plan =
        new BlockFitPlan(
            base,
            options.lasso,
            BlockSummary.Covariance.MODEL,
            BlockFitPlan.Purpose.EXPANSION_POINT);
    return needsSchedule() ? new VisitTimesPlan(plan) : plan;
  }

  @Override
  public Likelihood likelihood(FitOptions options, Design design, Summary pooled, Passes passes) {
    Schedule schedule = Schedule.of(pooled, this);
    SortPlan bySubject = new SubjectSort(new RowCodec(design, pooled.columns()), schedule, times);
    Marginal scaled =
        new Marginal(base.scaledTo(pooled.responseSums()), structure, equations, times);
    return equations == Equations.GEE
        ? new GeeLikelihood(scaled, schedule, new SortedOnce(passes, bySubject))
        : new QifLikelihood(scaled, schedule, pooled.columns(), new SortedOnce(passes, bySubject));
  }

  /** The first pass of GEE takes a subject's rows as independent. */
  @Override
  public Likelihood nullLikelihood(
      FitOptions options, Design design, Summary pooled, Passes passes) {
    return new Marginal(base, structure, Equations.GEE, times)
        .likelihood(options, design, pooled, passes);
  }

  @Override
  public boolean sortsRows() {
    return true;
  }

  @Override
  public FusionOptions fusionDefaults() {
    return equations == Equations.GEE
        ? FusionOptions.withDefaults().withShape(Shape.MCP).withModelSpace(ModelSpace.PARTITIONS)
        : FusionOptions.withDefaults().withCriterion(Criterion.BIC);
  }

  /**
   * The inverse of a sum of n outer products is too large by n / (n − p − 1), and residuals are too
   * small by (n − fitted) / n. QIF is left as Wang, Wang and Song (2016) define it.
   */
  @Override
  public double sandwichCorrection(double units, int columns, int fitted) {
    return equations == Equations.GEE ? (1 - (columns + 1) / units) * (1 - fitted / units) : 1;
  }

  @Override
  public Map<String, Object> facts(Summary pooled) {
    Map<String, Object> facts = new LinkedHashMap<>();
    facts.put("subjects", (long) pooled.units());
    facts.put("equations", Vocabulary.word(equations));
    facts.put("working_correlation", Vocabulary.word(structure));
    Schedule schedule = Schedule.of(pooled, this);
    if (equations == Equations.GEE && structure != Structure.INDEPENDENCE) {
      facts.put("correlation", WorkingCorrelation.estimate(structure, schedule, pooled).describe());
    }
    if (schedule.size() > 0) {
      facts.put("visits", schedule.times());
    }
    return facts;
  }

  @Override
  public List<Condition> warnings(Summary summary, int coefficients) {
    List<Condition> warnings = new ArrayList<>();

    if (summary.extras().containsKey(WorkingCorrelation.BOUNDED)) {
      warnings.add(RepeatedCondition.CORRELATION_SHRUNK.of());
    }
    if (summary.extras().containsKey(ExtendedScore.TOO_FEW)) {
      warnings.add(RepeatedCondition.NO_WEIGHT_MATRIX.of());
    }
    if (summary.extras().containsKey(QifConvergence.ABANDONED)) {
      warnings.add(RepeatedCondition.QIF_NOT_MINIMISED.of());
    }
    if (structure == Structure.AR1 && Schedule.of(summary, this).size() == 0) {
      warnings.add(RepeatedCondition.TOO_MANY_TIMES.of(Schedule.MAX_VISITS));
    }
    return warnings;
  }

  @Override
  public Optional<WaldTest> goodnessOfFit(String name, Summary summary) {
    return ExtendedScore.goodnessOfFit(name, summary);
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
  public String objection(double response) {
    return base.objection(response);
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
  public String ratioName() {
    return base.ratioName();
  }

  @Override
  public String description() {
    return base.description();
  }

  @Override
  public boolean isLinear() {
    return base.isLinear();
  }

  @Override
  public boolean isCanonical() {
    return false;
  }

  @Override
  public boolean hasDeviance() {
    return false;
  }

  @Override
  public boolean estimatesDispersion() {
    return true;
  }

  @Override
  public double[] responseSums(Outcomes outcomes, int size) {
    return base.responseSums(outcomes, size);
  }

  @Override
  public double minusTwoLogLikelihood(double deviance, double rows, double[] responseSums) {
    return Double.NaN;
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
  public Link link() {
    return base.link();
  }

  @Override
  public Map<String, double[]> pointSums(Outcomes outcomes, WorkingRows rows) {
    return base.pointSums(outcomes, rows);
  }
}
