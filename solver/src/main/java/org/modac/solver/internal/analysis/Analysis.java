package org.modac.solver.internal.analysis;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.modac.solver.internal.block.StrataSplitter;
import org.modac.solver.internal.condition.Condition;
import org.modac.solver.internal.fit.ErrorCondition;
import org.modac.solver.internal.fit.FitOptions;
import org.modac.solver.internal.fit.Fitter;
import org.modac.solver.internal.fit.NullSummaries;
import org.modac.solver.internal.fit.PooledFit;
import org.modac.solver.internal.fit.RunningTotal;
import org.modac.solver.internal.fit.Scheme;
import org.modac.solver.internal.fit.Shortfall;
import org.modac.solver.internal.inference.WaldTest;
import org.modac.solver.internal.mixed.Mixed;
import org.modac.solver.internal.model.Model;
import org.modac.solver.internal.pass.Likelihood;
import org.modac.solver.internal.pass.Passes;
import org.modac.solver.internal.strata.AdjustedFit;
import org.modac.solver.internal.strata.FusedFit;
import org.modac.solver.internal.strata.FusedTerms;
import org.modac.solver.internal.strata.JointGuess;
import org.modac.solver.internal.strata.PathTracer;
import org.modac.solver.internal.strata.StrataFit;
import org.modac.solver.internal.summary.BlockSummary;
import org.modac.solver.internal.summary.Margin;
import org.modac.solver.internal.summary.Summaries;
import org.modac.solver.internal.summary.Summary;
import org.modac.solver.internal.summary.Total;
import org.modac.solver.internal.variation.Variation;

/**
 * A model taken through its course: the MODAC pass, refinement to the fit of all rows, the strata's
 * own estimates, and their fusion. Every command and the Java API go through here.
 */
public final class Analysis {
  /** The level of the test of equality against which the path's groups are checked. */
  private static final double EQUALITY_LEVEL = 0.05;

  public final Model model;
  public final PooledFit pooled;

  /** The blocks of the first pass; 0 if the analysis began with summaries. */
  public final long blocks;

  private final StrataFit strata;
  private final FusedFit fused;
  private final FitSummary.Source source;
  private final AdjustedFit adjusted;

  /** The summaries that are only kept for a sum: a mixed model's groups, or unfitted strata. */
  private Map<String, Summary> groups = Map.of();

  /** Finishes the course by fusing the strata, which are null if there are none. */
  private Analysis(
      Model model,
      PooledFit pooled,
      long blocks,
      FitSummary.Source source,
      StrataFit strata,
      Procedure procedure,
      PathTracer tracer) {
    this.model = model;
    this.pooled = pooled;
    this.blocks = blocks;
    this.source = source;
    this.strata = strata;
    fused =
        strata == null
            ? null
            : procedure.fusion().map(options -> new FusedFit(strata, options, tracer)).orElse(null);
    // These may make passes too, which must all be done, and counted, when the analysis is.
    adjusted = strata == null ? null : new AdjustedFit(strata, fused);
    fused().ifPresent(FusedFit::marginal);
    strata().ifPresent(StrataFit::homogeneity);
    missingAtRandom();
  }

  /**
   * Fits rows.
   *
   * @param tracer where a fusion path is computed
   * @return the fit; one with a {@link #shortfall} if the rows give no estimates on their own
   * @throws ConditionException if the procedure does not suit the model, or no row is usable
   */
  public static Analysis ofRows(RowSource rows, Procedure procedure, PathTracer tracer) {
    procedure.check(rows.model());
    FusedTerms.resolve(procedure.strataOptions().terms, rows.model().design());
    FitOptions options = procedure.fitOptions(rows.model());
    boolean voting = procedure.isVoting();
    if (!voting
        && options.refine.limit() > 0
        && !(options.family.isQuadratic() && options.covariance == BlockSummary.Covariance.MODEL)
        && !Scheme.of(options.family).sortsRows()) {
      rows.expectMorePasses();
    }
    Summaries first = rows.runFirst(voting ? Fitter.ballot(options) : Fitter.firstPass(options));
    long blocks = (long) first.pooled().get(Total.BLOCKS);
    Model model =
        rows.model()
            .withDefaultCovariance(
                Scheme.of(options.family).defaultCovariance(options, first.pooled()));
    NullSummaries unfitted =
        new NullSummaries(procedure.fitOptions(model), model.design(), rows, first);
    if (model.responseLevels().size() == 1
        || unfitted.lacksVariation()
        || (!voting && unfitted.lacksRows())) {
      return withoutEstimates(model, unfitted.summarise(), blocks, procedure);
    }
    Fitter fitter = new Fitter(procedure.fitOptions(model), model.design(), rows);
    if (voting) {
      return new Analysis(
          model,
          fitter.vote(first, procedure.votes()),
          blocks,
          FitSummary.Source.VOTES,
          null,
          procedure,
          tracer);
    }
    first = fitter.condition(first);
    if (model.family() instanceof Mixed) {
      Mixed mixed = ((Mixed) model.family()).withConfidence(procedure.confidence());
      PooledFit fit =
          mixed.fit(model.design(), fitter.start(first), first.strata(), procedure.refine(), rows);
      return new Analysis(model, fit, blocks, FitSummary.Source.ROWS, null, procedure, tracer)
          .withGroups(first.strata());
    }
    PooledFit pooled = refinePooled(fitter, first, model, procedure);
    if (!pooled.hasEstimates()) {
      return withoutEstimates(model, unfitted.summarise(), blocks, procedure);
    }
    Likelihood likelihood = fitter.likelihood();
    StrataFit strata =
        fitStrata(
            model,
            pooled,
            model.hasStrata() ? likelihood.startingStrata(first.strata()) : Map.of(),
            procedure,
            likelihood);
    return new Analysis(model, pooled, blocks, FitSummary.Source.ROWS, strata, procedure, tracer);
  }

  /** Refines the pooled fit, in passes that may advance the strata's own estimates too. */
  private static PooledFit refinePooled(
      Fitter fitter, Summaries first, Model model, Procedure procedure) {
    List<JointGuess> guesses = new ArrayList<>();
    PooledFit pooled =
        fitter.refine(
            first,
            (start, rows) -> {
              guesses.add(
                  new JointGuess(
                      start, model.design(), first.strata(), procedure.strataOptions(), rows));
              rows.foresee(guesses.get(0));
            });
    guesses.forEach(JointGuess::stop);
    return pooled;
  }

  private static Analysis withoutEstimates(
      Model model, Summaries summaries, long blocks, Procedure procedure) {
    PooledFit fit = PooledFit.withoutEstimates(model.family(), model.design(), summaries.pooled());

    return new Analysis(model, fit, blocks, FitSummary.Source.ROWS, null, procedure, null)
        .withGroups(summaries.strata());
  }

  /**
   * Takes up an earlier fit, or a sum of fits, whose summaries it changes.
   *
   * @param rows the fit's rows, if they can still be read; else the strata are not refined
   */
  public static Analysis ofSummaries(
      FitSummary fit, Optional<Passes> rows, Procedure procedure, PathTracer tracer) {
    Model model = fit.model;
    Likelihood likelihood =
        rows.filter(passes -> procedure.refine().limit() > 0)
            .map(
                passes ->
                    Fitter.likelihood(
                        procedure.fitOptions(model),
                        model.design(),
                        fit.summaries,
                        fit.pooledFit().solution().basis().size(),
                        passes))
            .orElse(null);
    return ofSummaries(fit, likelihood, procedure, tracer);
  }

  /**
   * Takes up a fit whose strata are refined on a likelihood; null if there are only the summaries.
   */
  public static Analysis ofSummaries(
      FitSummary fit, Likelihood likelihood, Procedure procedure, PathTracer tracer) {
    Model model = fit.model;
    procedure.checkFusion(model);
    PooledFit pooled = fit.pooledFit();
    if (model.group().isPresent() || !pooled.hasEstimates()) {
      return new Analysis(model, pooled, 0, fit.source, null, procedure, tracer)
          .withGroups(fit.summaries.strata());
    }
    return new Analysis(
        model,
        pooled,
        0,
        fit.source,
        fitStrata(model, pooled, fit.summaries.strata(), procedure, likelihood),
        procedure,
        tracer);
  }

  private Analysis withGroups(Map<String, Summary> summaries) {
    groups = summaries;
    return this;
  }

  private static StrataFit fitStrata(
      Model model,
      PooledFit pooled,
      Map<String, Summary> strata,
      Procedure procedure,
      Likelihood likelihood) {
    if (strata.isEmpty()) {
      return null;
    }
    StrataSplitter.checkLimits(strata.size(), pooled.summary().columns().size());
    return new StrataFit(pooled, model.design(), strata, procedure.strataOptions(), likelihood);
  }

  public Optional<StrataFit> strata() {
    return Optional.ofNullable(strata);
  }

  /** Returns the table that allows for the strata, if there are any. */
  public Optional<AdjustedFit> adjusted() {

    return Optional.ofNullable(adjusted);
  }

  public Optional<FusedFit> fused() {
    return Optional.ofNullable(fused);
  }

  /** Returns what is stored of this analysis. It shares the live summaries. */
  public FitSummary summary() {
    Summaries summaries = new Summaries();
    summaries.add(Summaries.POOLED, pooled.summary());
    strata().ifPresent(fit -> fit.summaries().forEach(summaries::add));
    groups.forEach(summaries::add);
    return new FitSummary(model, summaries, source, pooled.convergence());
  }

  /**
   * Returns the test that visits are missing completely at random, if strata are their patterns.
   */
  public Optional<WaldTest> missingAtRandom() {
    return strata()
        .filter(fit -> model.hasPatternStrata())
        .map(fit -> fit.testOfAllTerms(model.design()));
  }

  /** Returns the tests of fit of each stratum and then of all rows, if the model has them. */
  public List<WaldTest> goodnessOfFit() {
    Scheme scheme = Scheme.of(model.family());
    List<WaldTest> tests = new ArrayList<>();
    summary()
        .summaries
        .strata()
        .forEach((label, summary) -> scheme.goodnessOfFit(label, summary).ifPresent(tests::add));
    scheme.goodnessOfFit("(all)", pooled.summary()).ifPresent(tests::add);
    return tests;
  }

  /** Compares the path's groups with the test of equality and with the marginal verdict. */
  private List<Condition> contradictions() {
    List<WaldTest> equality = strata.homogeneity();
    Map<AnalysisCondition, List<String>> terms = new EnumMap<>(AnalysisCondition.class);
    for (int f = 0; f < strata.model.layout.fused; f++) {
      Variation verdict = fused.marginal().variation(f);
      boolean same = verdict.pattern() == Variation.Pattern.SAME;
      double p = equality.get(f).pValue();
      int groups = fused.groups.count(f);
      AnalysisCondition kind = null;
      if (groups > 1 && (same || p > EQUALITY_LEVEL)) {
        kind = AnalysisCondition.GROUPS_MAY_BE_NOISE;
      } else if (groups == 1 && (!same || p < EQUALITY_LEVEL)) {
        kind = AnalysisCondition.MERGED_BUT_UNEQUAL;
      } else if (verdict.pattern() == Variation.Pattern.SPREAD) {
        kind = AnalysisCondition.GROUPS_OF_A_CONTINUUM;
      } else if (groups != verdict.groupCount()) {
        kind = AnalysisCondition.OTHER_NUMBER_OF_GROUPS;
      }
      if (kind != null) {
        terms.computeIfAbsent(kind, unseen -> new ArrayList<>()).add(strata.model.name(f));
      }
    }
    return terms.entrySet().stream()
        .map(entry -> entry.getKey().of(entry.getValue()))
        .collect(Collectors.toList());
  }

  /** Returns why there are no estimates, if there are none. The summary still counts in a sum. */
  public Optional<Condition> shortfall() {
    return pooled.hasEstimates()
        ? Optional.empty()
        : Optional.of(Shortfall.reason(pooled, model.responseLevels()));
  }

  /** Returns what a reader of the pooled fit must know. */
  public List<Condition> pooledWarnings() {
    if (!pooled.hasEstimates()) {
      return List.of(shortfall().orElseThrow());
    }
    List<Condition> warnings = new ArrayList<>(pooled.warnings());
    Summary summary = pooled.summary();
    double meanWeight = summary.get(Margin.SUM)[0] / summary.get(Total.ROWS);
    // Clusters, or a dispersion that is fixed, give the same errors under either reading.
    boolean readingMatters =
        summary.get(Total.SUBJECTS) == 0
            && (model.family().estimatesDispersion() || pooled.solution().hasSandwich());
    if (readingMatters
        && model.weights().isPresent()
        && model.frequency().isEmpty()
        && meanWeight > 1
        && summary.get(Total.WHOLE_WEIGHT_ROWS) == summary.get(Total.ROWS)) {
      warnings.add(0, ErrorCondition.WEIGHTS_LOOK_LIKE_COUNTS.of(Math.sqrt(meanWeight)));
    }
    return warnings;
  }

  /** Returns what a reader of the strata's estimates and groups must know. */
  public List<Condition> strataWarnings() {
    if (strata == null) {
      return List.of();
    }
    List<Condition> warnings = new ArrayList<>(adjusted().orElseThrow().warnings());
    warnings.addAll(strata.warnings());
    warnings.addAll(strata.randomEffects().warnings());
    if (fused != null) {
      warnings.addAll(fused.warnings());
      if (!fused.options().isMarginal()) {
        warnings.addAll(contradictions());
      }
    }
    if (strata.model.layout.common > 0 && !goodnessOfFit().isEmpty()) {
      warnings.add(AnalysisCondition.GOODNESS_TESTS_COMMON_TERMS.of());
    }
    return RunningTotal.isOne(pooled.summary()) ? Renewal.reword(warnings, model) : warnings;
  }
}
