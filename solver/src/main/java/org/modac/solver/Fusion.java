package org.modac.solver;

import java.util.ArrayList;
import java.util.Arrays;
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
 * Finds the strata that share a coefficient, by penalising the differences between neighbouring
 * estimates (Tang 2018, chapter II). Instances are immutable.
 */
public final class Fusion {
  /** How the penalty grows with a difference. */
  public enum Penalty {
    LASSO,
    SCAD,
    MCP
  }

  private final List<String> terms;
  private final FusionOptions options;

  private Fusion(List<String> terms, FusionOptions options) {
    this.terms = terms;
    this.options = options;
  }

  /** Returns the adaptive lasso on every term, with λ chosen by the extended BIC. */
  public static Fusion withDefaults() {
    return new Fusion(List.of("all"), FusionOptions.withDefaults());
  }

  /**
   * Returns a fusion in which only these covariates, or {@code (Intercept)}, differ by stratum.
   *
   * @throws IllegalArgumentException if there is none
   */
  public Fusion withTerms(String... names) {
    Arguments.require(names.length > 0, "There is no term to fuse.");
    return new Fusion(List.of(names), options);
  }

  /** Returns this fusion with another penalty. */
  public Fusion withPenalty(Penalty penalty) {
    return new Fusion(terms, options.withShape(Shape.valueOf(penalty.name())));
  }

  /**
   * Returns this fusion with a fixed λ.
   *
   * @throws IllegalArgumentException if it is negative or not finite
   */
  public Fusion withLambda(double lambda) {
    Arguments.require(
        lambda >= 0 && Double.isFinite(lambda), "Lambda must be a number of at least 0.");
    return new Fusion(terms, options.withLambda(lambda));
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

  private Procedure procedure() {
    return Procedure.withDefaults().withTerms(terms).withFusion(options);
  }

  /**
   * The fused coefficients, which are named as in {@link Estimate#name}. It is immutable. Its
   * methods throw {@link IllegalArgumentException} for an unknown name or stratum.
   */
  public static final class Result {
    private final List<String> names;
    private final List<String> strata;
    private final double[][] estimates;
    private final double[] centers;
    private final double lambda;
    private final List<String> warnings;

    private Result(Analysis analysis, List<String> earlier) {
      FusedFit fit = analysis.fused().orElseThrow();
      StrataModel model = fit.strata.model;
      names = model.basis.model().names();
      strata = model.labels;
      estimates = new double[names.size()][strata.size()];
      for (int j = 0; j < names.size(); j++) {
        int column = model.columnOf(j);
        double held = fit.strata.isAliased(j) ? Double.NaN : model.pooledValue(j);
        Arrays.setAll(estimates[j], k -> column < 0 ? held : fit.estimate(column, k) + 0.0);
      }
      centers = IntStream.range(0, names.size()).mapToDouble(model.basis::centre).toArray();
      lambda = fit.lambda();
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

    /** Returns a penalised estimate, for covariates less their {@link #center}; NaN if aliased. */
    public double estimate(String name, String stratum) {
      return estimates[Arguments.find(name, names)][Arguments.find(stratum, strata)];
    }

    /** Returns the pooled mean of a numeric covariate, and 0 for a level or the intercept. */
    public double center(String name) {
      return centers[Arguments.find(name, names)];
    }

    /** Returns the λ that was chosen or given. */
    public double lambda() {
      return lambda;
    }

    /** Returns a sentence for each reason to doubt the fit. The wording may change. */
    public List<String> warnings() {
      return warnings;
    }
  }
}
