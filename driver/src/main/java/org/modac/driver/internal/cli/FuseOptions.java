package org.modac.driver.internal.cli;

import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.modac.solver.internal.analysis.Procedure;
import org.modac.solver.internal.fusion.Criterion;
import org.modac.solver.internal.fusion.FusionOptions;
import org.modac.solver.internal.fusion.Grouping;
import org.modac.solver.internal.fusion.Shape;
import org.modac.solver.internal.model.Model;
import org.modac.solver.internal.strata.StrataOptions;
import org.modac.solver.internal.usage.UsageException;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** The options of fusion. */
public final class FuseOptions {
  /** The options that also shape the strata's estimates before fusion. */
  private static final Set<String> BEFORE_FUSION = Set.of("--stratum-weights", "--no-center");

  /** The options that neither shape the path nor choose a step of it. */
  private static final Set<String> NEUTRAL = Set.of("--fuse", "--no-center", "--honest");

  @Option(
      names = "--fuse",
      paramLabel = "TERMS",
      description =
          "Find the strata that share the effect of these terms, such as intercept,treatment or"
              + " all. The other terms are common to all strata.")
  private String terms;

  @Option(
      names = "--honest",
      description =
          "Give intervals for the groups' effects that allow for the search for groups. The"
              + " groups get noisier.")
  private boolean honest;

  @Option(
      names = "--no-center",
      description = "Compare intercepts where covariates are zero, not at their pooled means.")
  private boolean noCenter;

  @Option(
      names = "--criterion",
      paramLabel = "NAME",
      description =
          "How groups are chosen: by marginal likelihood (marginal, the default), or as the step"
              + " of the fusion path with the least ebic, bic, aic or eric. Any other fusion"
              + " option but --fuse, --honest and --no-center implies ebic, or bic for QIF.")
  private Criterion criterion;

  @Option(
      names = "--fusion-penalty",
      paramLabel = "NAME",
      description =
          "The penalty of the fusion path: lasso (the default), scad or mcp (the default for GEE).")
  private Shape shape;

  @Option(
      names = "--concavity",
      paramLabel = "A",
      description = "The concavity of scad (3.7) or mcp (1.5).")
  private Double concavity;

  @Option(
      names = "--fusion-lambda",
      paramLabel = "X",
      description = "Fuse at this one size of the penalty, instead of choosing it.")
  private Double lambda;

  @Option(
      names = "--ebic-gamma",
      paramLabel = "G",
      description = "The weight of EBIC's extra term; 1 by default.")
  private Double ebicGamma;

  @Option(
      names = "--adaptive-power",
      paramLabel = "R",
      description =
          "The power of the initial differences in the penalty's weights; 1 by default, 0.5 for scad and"
              + " mcp.")
  private Double adaptivePower;

  @Option(
      names = "--range-power",
      paramLabel = "S",
      description = "The power of a term's range in the penalty's weights; 1 by default.")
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
      names = "--regroup",
      description = "Cut the path's groups afresh, by dynamic programming.")
  private boolean regroup;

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

  /** Refuses a model with random terms, whose groups are no strata that could be fused. */
  private static void refuseRandomTerms(Model model) {
    model
        .group()
        .ifPresent(
            group -> {
              throw new UsageException(
                  "Random terms cannot be used with fusion, since they already shrink the groups' effects; to find groups that share an effect, fit without them and with --strata "
                      + group
                      + ".");
            });
  }

  /** Makes every term fused unless the user chose some. */
  void fuseAllByDefault() {
    terms = terms == null ? "all" : terms;
  }

  /**
   * Returns a procedure with these options, over the model's defaults.
   *
   * @throws UsageException if an option would have no effect
   */
  Procedure applyTo(Procedure procedure, Model model, CommandSpec command) {
    if (terms != null || isUsed(command)) {
      refuseRandomTerms(model);
    }
    given(command)
        .filter(name -> terms == null && !BEFORE_FUSION.contains(name))
        .findFirst()
        .ifPresent(
            name -> {
              throw new UsageException(name + " needs terms to fuse; name them with --fuse.");
            });
    FusionOptions ofPath = toOptions(model);
    FusionOptions options =
        given(command).allMatch(NEUTRAL::contains)
            ? ofPath.withCriterion(Criterion.MARGINAL)
            : ofPath;
    UsageException.require(
        concavity == null || options.shape != Shape.LASSO,
        "--concavity goes with --fusion-penalty scad or mcp.");
    Procedure strata =
        procedure
            .withWeighting(weighting)
            .withOrigin(noCenter ? StrataOptions.Origin.ZERO : StrataOptions.Origin.POOLED_MEANS)
            .withIntervals(honest ? StrataOptions.Intervals.HONEST : StrataOptions.Intervals.NONE);
    return terms == null
        ? strata
        : strata.withTerms(Procedure.splitTerms(terms)).withFusion(options);
  }

  private FusionOptions toOptions(Model model) {
    FusionOptions options =
        Procedure.fusionDefaults(model).withGrouping(regroup ? Grouping.REGROUP : Grouping.PATH);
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
}
