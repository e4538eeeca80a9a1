package org.modac.solver;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.modac.solver.internal.analysis.Analysis;
import org.modac.solver.internal.analysis.FitSummary;
import org.modac.solver.internal.analysis.Procedure;
import org.modac.solver.internal.fusion.FusionOptions;
import org.modac.solver.internal.fusion.Shape;
import org.modac.solver.internal.strata.FusedFit;
import org.modac.solver.internal.strata.PathTracer;
import org.modac.solver.internal.strata.StrataModel;

/**
 * Finds the strata that share a coefficient. A penalty on the differences between neighbouring
 * estimates proposes groups (Tang 2018, chapter II), and a {@link Criterion} chooses. Instances are
 * immutable.
 */
public final class Fusion {
  /** How the penalty grows with a difference. */
  public enum Penalty {
    LASSO,
    SCAD,
    MCP
  }

  /** What chooses the groups. All but the first choose a step of the penalty's path. */
  public enum Criterion {
    /** The marginal likelihood, which also gives verdicts and shrunken estimates. */
    MARGINAL,
    /** The extended BIC (Chen and Chen 2008). */
    EBIC,
    BIC,
    AIC,
    /** The extended regularised information criterion (Hui, Warton and Foster 2015). */
    ERIC
  }

  /** How a coefficient differs between strata. */
  public enum Verdict {
    /** One value serves all strata. */
    SAME,
    /** The strata fall into a few groups. */
    GROUPS,
    /** The values form a continuum, so the groups are only bands of it. */
    SPREAD
  }

  private final List<String> terms;
  private final FusionOptions options;

  /** Whether the caller chose the criterion, which a penalty or a λ then leaves as it is. */
  private final boolean named;

  private Fusion(List<String> terms, FusionOptions options, boolean named) {
    this.terms = terms;
    this.options = options;
    this.named = named;
  }

  /** Returns the fusion of every term, with groups chosen by marginal likelihood. */
  public static Fusion withDefaults() {
    return new Fusion(
        List.of("all"), choosing(FusionOptions.withDefaults(), Criterion.MARGINAL), false);
  }

  private static FusionOptions choosing(FusionOptions options, Criterion criterion) {
    return options.withCriterion(
        org.modac.solver.internal.fusion.Criterion.valueOf(criterion.name()));
  }

  private Fusion onPath(FusionOptions shaped) {
    return new Fusion(terms, named ? shaped : choosing(shaped, Criterion.EBIC), named);
  }

  /** Returns this fusion with another criterion. */
  public Fusion withCriterion(Criterion criterion) {
    return new Fusion(terms, choosing(options, criterion), true);
  }

  /**
   * Returns a fusion in which only these covariates, or {@code (Intercept)}, differ by stratum.
   *
   * @throws IllegalArgumentException if there is none
   */
  public Fusion withTerms(String... names) {
    Arguments.require(names.length > 0, "There is no term to fuse.");
    return new Fusion(List.of(names), options, named);
  }

  /**
   * Returns this fusion with another penalty, and with the extended BIC unless a criterion is
   * named.
   */
  public Fusion withPenalty(Penalty penalty) {
    return onPath(options.withShape(Shape.valueOf(penalty.name())));
  }

  /**
   * Returns this fusion with a fixed λ, which selects a step of the path. {@code fuse} refuses it
   * beside {@code withCriterion(MARGINAL)}.
   *
   * @throws IllegalArgumentException if it is negative or not finite
   */
  public Fusion withLambda(double lambda) {
    Arguments.require(
        lambda >= 0 && Double.isFinite(lambda), "Lambda must be a number of at least 0.");
    return onPath(options.withLambda(lambda));
  }

  /**
   * Fuses the strata of rows.
   *
   * @param strata each row's label
   * @throws IllegalArgumentException if a label is missing, a term is unknown, or the family does
   *     not allow a response
   * @throws ModacException if the rows cannot be fitted, or no term to fuse has an estimate
   */
  public Result fuse(Regression regression, Dataset rows, String[] strata) {
    String[] labels = Arguments.labels("The stratum", strata, rows.rows());
    return new Result(
        regression.analyse(rows, frame -> frame.strata(labels), procedure()), List.of());
  }

  /**
   * Fuses fits without their rows. Each is a stratum, labelled by its key.
   *
   * @throws IllegalArgumentException if a key is empty, a term is unknown, or {@link
   *     Regression#combine} refuses the fits
   * @throws ModacException if no term to fuse has an estimate
   */
  public Result fuse(Map<String, Regression.Result> fits) {
    SortedMap<String, Regression.Result> sorted = new TreeMap<>(Map.copyOf(fits));
    Arguments.require(!sorted.containsKey(""), "A stratum's label is empty.");
    FitSummary sum = Regression.sum(sorted);

    List<String> warnings = new ArrayList<>();
    sorted.forEach(
        (label, fit) -> fit.warnings().forEach(warning -> warnings.add(label + ": " + warning)));
    return new Result(
        Methods.call(
            () -> Analysis.ofSummaries(sum, Optional.empty(), procedure(), PathTracer.IN_MEMORY)),
        warnings);
  }

  Procedure procedure() {
    return Procedure.withDefaults().withTerms(terms).withFusion(options);
  }

  /**
   * The fused coefficients, which are named as in {@link Estimate#name}. It is immutable. Its
   * methods throw {@link IllegalArgumentException} for an unknown name or stratum.
   *
   * <p>{@link #verdict}, {@link #mean}, {@link #tau}, {@link #probability} and {@link #shrunken}
   * take the name of a coefficient that was fused and is not aliased. They throw {@link
   * IllegalStateException} unless the criterion was {@link Criterion#MARGINAL}.
   */
  public static final class Result {
    private final List<String> names;
    private final List<String> strata;
    private final double[][] estimates;
    private final double[] centers;
    private final double lambda;

    /** By name of a fused coefficient; empty unless the criterion is marginal. */
    private final Map<String, TermVariation> variations = new HashMap<>();

    private final List<String> warnings;

    Result(Analysis analysis, List<String> earlier) {
      FusedFit fit =
          analysis
              .fused()
              .orElseThrow(
                  () -> new ModacException(Methods.sentence(analysis.shortfall().orElseThrow())));
      StrataModel model = fit.strata.model;
      names = model.basis.model().names();
      strata = model.labels;
      estimates = new double[names.size()][strata.size()];
      for (int k = 0; k < strata.size(); k++) {
        double[] slopes = fit.slopes(k);
        for (int j = 0; j < names.size(); j++) {
          estimates[j][k] = fit.strata.isAliased(j) ? Double.NaN : slopes[j] + 0.0;
        }
      }
      Map<String, Double> centres = model.basis.centres();
      centers = names.stream().mapToDouble(name -> centres.getOrDefault(name, 0.0)).toArray();
      lambda = fit.lambda();
      for (int f = 0; fit.options().isMarginal() && f < model.layout.fused; f++) {
        variations.put(model.name(f), new TermVariation(fit, f));
      }
      warnings =
          Stream.concat(earlier.stream(), analysis.strataWarnings().stream().map(Methods::sentence))
              .collect(Collectors.toUnmodifiableList());
    }

    /**
     * Returns the labels of the strata that share each value of a coefficient, lowest value first.
     */
    public List<List<String>> groups(String name) {
      double[] values = estimates[Arguments.find(name, names)];
      return List.copyOf(
          IntStream.range(0, values.length)
              .boxed()
              .collect(
                  Collectors.groupingBy(
                      k -> values[k],
                      TreeMap::new,
                      Collectors.mapping(strata::get, Collectors.toUnmodifiableList())))
              .values());
    }

    /**
     * Returns the value of the stratum's group, which is penalised unless the criterion is
     * marginal. It is for covariates less their {@link #center}; NaN if aliased.
     */
    public double estimate(String name, String stratum) {
      return estimates[Arguments.find(name, names)][Arguments.find(stratum, strata)];
    }

    /** Returns whether a coefficient is the same everywhere, in groups, or spread. */
    public Verdict verdict(String name) {
      return variation(name).verdict;
    }

    /** Returns a coefficient's mean over strata, under normal random effects. */
    public double mean(String name) {
      return variation(name).mean;
    }

    /** Returns τ, a coefficient's standard deviation between strata under normal random effects. */
    public double tau(String name) {
      return variation(name).tau;
    }

    /** Returns the probability that a stratum belongs to its group, given the groups' values. */
    public double probability(String name, String stratum) {
      return variation(name).probabilities[Arguments.find(stratum, strata)];
    }

    /** Returns the best estimate for one stratum, for covariates less their {@link #center}. */
    public ShrunkenEstimate shrunken(String name, String stratum) {
      return variation(name).shrunken[Arguments.find(stratum, strata)];
    }

    private TermVariation variation(String name) {
      String known = names.get(Arguments.find(name, names));
      if (variations.isEmpty()) {
        throw new IllegalStateException(
            "The groups are a step of the path, which gives no verdicts or shrunken estimates; use"
                + " withCriterion(MARGINAL), without withLambda.");
      }
      Arguments.require(
          variations.containsKey(known),
          "'" + known + "' does not vary by stratum: it is aliased, or withTerms leaves it out.");
      return variations.get(known);
    }

    /**
     * Returns the pooled mean of a numeric covariate, and 0 for a level or the intercept. Under the
     * marginal criterion it is also 0 for a covariate of zeros and ones.
     */
    public double center(String name) {
      return centers[Arguments.find(name, names)];
    }

    /**
     * Returns the λ that was chosen or given, or else that of the step nearest the marginal groups.
     */
    public double lambda() {
      return lambda;
    }

    /** Returns a sentence for each reason to doubt the fit. The wording may change. */
    public List<String> warnings() {
      return warnings;
    }
  }
}
