package org.modac.solver.internal.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.modac.solver.internal.design.ResponseRule;
import org.modac.solver.internal.fit.FitOptions;
import org.modac.solver.internal.fit.Refine;
import org.modac.solver.internal.fit.Scheme;
import org.modac.solver.internal.fusion.FusionOptions;
import org.modac.solver.internal.fusion.Grouping;
import org.modac.solver.internal.lasso.LassoOptions;
import org.modac.solver.internal.mixed.Mixed;
import org.modac.solver.internal.model.Model;
import org.modac.solver.internal.strata.StrataOptions;
import org.modac.solver.internal.summary.BlockSummary;

/** How a model is estimated, and what is asked about its strata. It is immutable. */
public final class Procedure {
  private LassoOptions lasso = LassoOptions.withDefaults();
  private Refine refine = Refine.AUTO;
  private long seed = 1;
  private double confidence = Mixed.DEFAULT_CONFIDENCE;
  private boolean voting;
  private OptionalInt votes = OptionalInt.empty();
  private List<String> terms = List.of("all");
  private StrataOptions.Weighting weighting = StrataOptions.Weighting.SIZE;
  private StrataOptions.Origin origin = StrataOptions.Origin.POOLED_MEANS;
  private StrataOptions.Intervals intervals = StrataOptions.Intervals.NONE;
  private StrataOptions.Convention convention = StrataOptions.Convention.PATH;
  private FusionOptions fusion;

  private Procedure() {}

  /**
   * Returns MODAC with automatic refinement. Every term may differ by stratum, and none is fused.
   */
  public static Procedure withDefaults() {
    return new Procedure();
  }

  /** Sets how blocks are fitted. Their random choices follow this procedure's seed. */
  public Procedure withLasso(LassoOptions value) {
    return with(next -> next.lasso = value);
  }

  public Procedure withRefine(Refine value) {
    return with(next -> next.refine = value);
  }

  public Procedure withSeed(long value) {
    return with(next -> next.seed = value);
  }

  /**
   * Sets the coverage of the intervals that only the fit itself can give: those of random terms.
   */
  public Procedure withConfidence(double value) {
    return with(next -> next.confidence = value);
  }

  public Procedure withWeighting(StrataOptions.Weighting value) {
    return with(next -> next.weighting = value);
  }

  public Procedure withOrigin(StrataOptions.Origin value) {
    return with(next -> next.origin = value);
  }

  public Procedure withIntervals(StrataOptions.Intervals value) {
    return with(next -> next.intervals = value);
  }

  /** Asks for fusion. The defaults for a model are {@link #fusionDefaults}. */
  public Procedure withFusion(FusionOptions value) {
    return with(next -> next.fusion = value)
        .withConvention(
            value.isMarginal() ? StrataOptions.Convention.MARGINAL : StrataOptions.Convention.PATH);
  }

  public Procedure withConvention(StrataOptions.Convention value) {
    return with(next -> next.convention = value);
  }

  /**
   * Selects terms by majority voting: those with more than the given votes, or than half the
   * blocks.
   */
  public Procedure withVoting(OptionalInt threshold) {
    return with(
        next -> {
          next.voting = true;
          next.votes = threshold;
        });
  }

  /** Names the terms that may differ by stratum; also {@code intercept}, or {@code all}. */
  public Procedure withTerms(List<String> names) {
    return with(next -> next.terms = List.copyOf(names));
  }

  private Procedure with(Consumer<Procedure> change) {
    Procedure next = new Procedure();
    next.lasso = lasso;
    next.refine = refine;
    next.seed = seed;
    next.confidence = confidence;
    next.voting = voting;
    next.votes = votes;
    next.terms = terms;
    next.weighting = weighting;
    next.origin = origin;
    next.intervals = intervals;
    next.convention = convention;
    next.fusion = fusion;
    change.accept(next);
    return next;
  }

  /** Returns the penalty and the criterion with which the model's paper fuses it. */
  public static FusionOptions fusionDefaults(Model model) {
    return Scheme.of(model.family()).fusionDefaults();
  }

  /** Splits a list of terms at the commas outside parentheses and backticks. */
  public static List<String> splitTerms(String list) {
    List<String> terms = new ArrayList<>();
    int depth = 0;
    int start = 0;
    boolean quoted = false;
    for (int i = 0; i < list.length(); i++) {
      char c = list.charAt(i);
      quoted ^= c == '`';
      depth += quoted ? 0 : (c == '(' ? 1 : 0) - (c == ')' ? 1 : 0);
      if (c == ',' && depth == 0 && !quoted) {
        terms.add(list.substring(start, i).trim());
        start = i + 1;
      }
    }
    terms.add(list.substring(start).trim());
    return terms;
  }

  /**
   * Checks, before any row is read, that this procedure can fit the model's rows.
   *
   * @throws ConditionException if it cannot
   */
  public void check(Model model) {
    if (voting) {
      AnalysisCondition.VOTING_INFERENCE.unless(
          model.covariance() == BlockSummary.Covariance.MODEL
              && (refine.isAuto() || refine.limit() == 0));
      AnalysisCondition.VOTING_STRATA.unless(!model.hasStrata());
      AnalysisCondition.VOTING_FAMILY.unless(!(model.family() instanceof Scheme));
    }
    AnalysisCondition.SUBJECTS_UNREFINED.unless(model.repeated().isEmpty() || refine.limit() > 0);
    checkFusion(model);
  }

  void checkFusion(Model model) {
    AnalysisCondition.MARGINAL_WITH_OTHER_SELECTION.unless(
        fusion == null
            || !fusion.isMarginal()
            || (!fusion.hasFixedLambda()
                && fusion.grouping == Grouping.PATH
                && fusion.sparsity == 0));
    AnalysisCondition.WEIGHTED_COMMON_BASELINE.unless(
        weighting == StrataOptions.Weighting.SIZE || !Scheme.of(model.family()).couplesStrata());
    AnalysisCondition.SPARSE_CUT_POINTS.unless(
        fusion == null
            || fusion.sparsity == 0
            || model.family().form() != ResponseRule.Form.ORDERED);
  }

  public Refine refine() {
    return refine;
  }

  public double confidence() {
    return confidence;
  }

  public boolean isVoting() {
    return voting;
  }

  OptionalInt votes() {
    return votes;
  }

  public Optional<FusionOptions> fusion() {
    return Optional.ofNullable(fusion);
  }

  public StrataOptions strataOptions() {
    return new StrataOptions(terms, weighting, origin, convention, intervals, refine, seed);
  }

  FitOptions fitOptions(Model model) {
    return new FitOptions(model.family(), lasso.withSeed(seed), model.covariance(), refine);
  }
}
