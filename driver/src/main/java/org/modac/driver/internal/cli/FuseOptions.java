package org.modac.driver.internal.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.modac.driver.internal.job.JobRunner;
import org.modac.driver.internal.pass.FusionJob;
import org.modac.driver.internal.result.StrataResult;
import org.modac.driver.internal.stored.SavedFit;
import org.modac.solver.internal.design.Design;
import org.modac.solver.internal.design.ResponseRule;
import org.modac.solver.internal.fit.PooledFit;
import org.modac.solver.internal.fit.Refine;
import org.modac.solver.internal.fit.Scheme;
import org.modac.solver.internal.fusion.Criterion;
import org.modac.solver.internal.fusion.FusionOptions;
import org.modac.solver.internal.fusion.Grouping;
import org.modac.solver.internal.fusion.Shape;
import org.modac.solver.internal.glm.Family;
import org.modac.solver.internal.pass.Likelihood;
import org.modac.solver.internal.strata.FusedFit;
import org.modac.solver.internal.strata.FusedTerms;
import org.modac.solver.internal.strata.StrataFit;
import org.modac.solver.internal.strata.StrataOptions;
import org.modac.solver.internal.summary.Summary;
import org.modac.solver.internal.usage.UsageException;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** The options of fusion. */
public final class FuseOptions {
  /** The options that also shape the strata's estimates before fusion. */
  private static final Set<String> BEFORE_FUSION = Set.of("--stratum-weights", "--no-center");

  @Option(
      names = "--fuse",
      paramLabel = "TERMS",
      description =
          "The terms that may differ by stratum, comma-separated; also intercept, or all. The"
              + " others are common.")
  private String terms;

  @Option(
      names = "--fusion-penalty",
      paramLabel = "NAME",
      description = "lasso (the default), scad or mcp (the default for GEE).")
  private Shape shape;

  @Option(
      names = "--concavity",
      paramLabel = "A",
      description = "The concavity of scad (3.7) or mcp (1.5).")
  private Double concavity;

  @Option(
      names = "--fusion-lambda",
      paramLabel = "X",
      description = "One penalty, instead of a path.")
  private Double lambda;

  @Option(
      names = "--criterion",
      paramLabel = "NAME",
      description = "ebic (the default), bic (the default for QIF), aic or eric.")
  private Criterion criterion;

  @Option(
      names = "--ebic-gamma",
      paramLabel = "G",
      description = "The weight of EBIC's extra term; 1 by default.")
  private Double ebicGamma;

  @Option(
      names = "--adaptive-power",
      paramLabel = "R",
      description =
          "The power of the initial differences in the weights; 1 by default, 0.5 for scad and"
              + " mcp.")
  private Double adaptivePower;

  @Option(
      names = "--range-power",
      paramLabel = "S",
      description = "The power of a term's range in the weights; 1 by default.")
  private Double rangePower;

  @Option(
      names = "--sparsity",
      paramLabel = "ALPHA",
      description = "The penalty towards zero, relative to that of fusion; 0 by default.")
  private Double sparsity;

  @Option(
      names = "--stratum-weights",
      paramLabel = "size|equal",
      description = "Strata count by their size (the default), or equally.")
  private StrataOptions.Weighting weighting = StrataOptions.Weighting.SIZE;

  @Option(
      names = "--no-center",
      description = "Compare intercepts where covariates are zero, not at their pooled means.")
  private boolean noCenter;

  @Option(
      names = "--regroup",
      description = "Cut the groups afresh after the path; for many strata.")
  private boolean regroup;

  @Option(
      names = "--honest",
      description = "Give intervals for group effects that stay valid after grouping.")
  private boolean honest;

  /** Returns the names of these options, with their dashes. */
  static Set<String> names() {
    return CommandSpec.forAnnotatedObject(new FuseOptions()).optionsMap().keySet();
  }

  private static Stream<String> given(CommandSpec command) {
    return names().stream().filter(command.commandLine().getParseResult()::hasMatchedOption);
  }

  boolean isUsed(CommandSpec command) {
    return given(command).findAny().isPresent();
  }

  /** Makes every term fused unless the user chose some. */
  void fuseAllByDefault() {
    terms = terms == null ? "all" : terms;
  }

  /** Refuses options that are out of range, or that would have no effect. */
  void check(CommandSpec command, Family family) {
    given(command)
        .filter(name -> terms == null && !BEFORE_FUSION.contains(name))
        .findFirst()
        .ifPresent(
            name -> {
              throw new UsageException(name + " needs terms to fuse; name them with --fuse.");
            });
    UsageException.require(
        weighting == StrataOptions.Weighting.SIZE || !Scheme.of(family).couplesStrata(),
        "--stratum-weights equal cannot be used with --baseline common, whose strata share one"
            + " likelihood; leave one of them out.");
    UsageException.require(
        concavity == null || toOptions(family).shape != Shape.LASSO,
        "--concavity goes with --fusion-penalty scad or mcp.");
    UsageException.require(
        toOptions(family).sparsity == 0 || family.form() != ResponseRule.Form.ORDERED,
        "--sparsity cannot be used with --family ordinal, since it would pull cut points to zero.");
  }

  void checkTerms(Design design) {
    FusedTerms.resolve(words(), design);
  }

  /** Splits at the commas outside parentheses and backticks. */
  private List<String> words() {
    List<String> words = new ArrayList<>();
    String text = (terms == null ? "all" : terms) + ",";
    int depth = 0;
    int start = 0;
    boolean quoted = false;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      quoted ^= c == '`';
      depth += quoted ? 0 : (c == '(' ? 1 : 0) - (c == ')' ? 1 : 0);
      if (i == text.length() - 1 || (c == ',' && depth == 0 && !quoted)) {
        words.add(text.substring(start, i).trim());
        start = i + 1;
      }
    }
    return words;
  }

  private FusionOptions toOptions(Family family) {
    FusionOptions options =
        Scheme.of(family).fusionDefaults().withGrouping(regroup ? Grouping.REGROUP : Grouping.PATH);
    options = with(options, shape, FusionOptions::withShape);
    options = with(options, concavity, FusionOptions::withConcavity);
    options = with(options, lambda, FusionOptions::withLambda);
    options = with(options, criterion, FusionOptions::withCriterion);
    options = with(options, ebicGamma, FusionOptions::withEbicGamma);
    options = with(options, adaptivePower, FusionOptions::withAdaptivePower);
    options = with(options, rangePower, FusionOptions::withRangePower);
    return with(options, sparsity, FusionOptions::withSparsity);
  }

  private static <T> FusionOptions with(
      FusionOptions options, T value, BiFunction<FusionOptions, T, FusionOptions> setter) {
    return value == null ? options : setter.apply(options, value);
  }

  /**
   * Fits the strata, and fuses them if terms were named. Returns null if there are no strata.
   *
   * @param rows null if there are only the summaries
   */
  StrataResult analyse(
      PooledFit pooled,
      Design design,
      Map<String, Summary> strata,
      InferenceOptions inference,
      Likelihood rows,
      JobRunner runner) {
    if (strata.isEmpty()) {
      return null;
    }
    StrataOptions options = strataOptions(inference.refine(), inference.seed());
    StrataFit fit = new StrataFit(pooled, design, strata, options, rows);
    return new StrataResult(
        fit,
        terms == null
            ? null
            : new FusedFit(fit, toOptions(pooled.family()), new FusionJob(runner)));
  }

  /** Returns the strata of a stored fit that had these options, from its summaries alone. */
  StrataFit restore(SavedFit saved) {
    return new StrataFit(
        saved.restore(), saved.design, saved.strata(), strataOptions(Refine.AUTO, 0), null);
  }

  private StrataOptions strataOptions(Refine refine, long seed) {
    return new StrataOptions(
        words(),
        weighting,
        noCenter ? StrataOptions.Origin.ZERO : StrataOptions.Origin.POOLED_MEANS,
        honest ? StrataOptions.Intervals.HONEST : StrataOptions.Intervals.NONE,
        refine,
        seed);
  }
}
