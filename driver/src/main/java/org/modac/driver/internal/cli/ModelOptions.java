package org.modac.driver.internal.cli;

import java.util.ArrayList;
import java.util.List;
import org.modac.driver.internal.stored.CommaList;
import org.modac.formula.internal.syntax.Formula;
import org.modac.solver.internal.glm.Link;
import org.modac.solver.internal.model.Model;
import org.modac.solver.internal.model.RepeatedMeasures;
import org.modac.solver.internal.repeated.Marginal;
import org.modac.solver.internal.repeated.Structure;
import org.modac.solver.internal.summary.BlockSummary;
import org.modac.solver.internal.survival.Cox;
import org.modac.solver.internal.usage.UsageException;
import picocli.CommandLine.Option;

/** The options that say which model is fitted. */
public final class ModelOptions {
  @Option(
      names = "--formula",
      paramLabel = "F",
      description = "The model, in R's notation; random terms as in lme4, such as (1 | site).")
  private String formula;

  @Option(
      names = "--family",
      defaultValue = "gaussian",
      paramLabel = "NAME",
      description =
          "gaussian (the default), binomial, poisson, negbin, cumulative, ordinal, cox,"
              + " quasibinomial, quasipoisson, gamma or tweedie.")
  private String family;

  @Option(
      names = "--link",
      paramLabel = "NAME",
      description =
          "logit, probit, cloglog, cauchit, log, identity, inverse or sqrt, as the family allows.")
  private Link link;

  @Option(
      names = "--theta",
      paramLabel = "X",
      description = "For negbin: fix the shape, which is otherwise estimated.")
  private Double theta;

  @Option(
      names = "--firth",
      description = "Firth's bias reduction, for binomial and poisson; finite under separation.")
  private boolean firth;

  @Option(
      names = "--frequency",
      paramLabel = "COL",
      description = "The number of equal rows that each row stands for.")
  private String frequency;

  @Option(
      names = "--subset",
      paramLabel = "EXPR",
      description = "Keep the rows where this R condition holds.")
  private String subset;

  @Option(
      names = "--variance-power",
      paramLabel = "P",
      description = "For tweedie: the variance is the mean to this power; 1.5 by default.")
  private Double variancePower;

  @Option(names = "--weights", paramLabel = "COL", description = "Prior weights, as in R.")
  private String weights;

  @Option(
      names = "--levels",
      paramLabel = "COL=A,B",
      description = "A factor's order; the first level is the reference. Repeatable.")
  private List<String> levels = new ArrayList<>();

  @Option(
      names = "--covariance",
      paramLabel = "model|robust",
      description =
          "Standard errors from the model (the default) or the sandwich (the default for cox"
              + " with clusters or fractional weights).")
  private BlockSummary.Covariance covariance;

  @Option(
      names = "--strata",
      paramLabel = "COL",
      description = "Keep a summary for each value of this column.")
  private String strata;

  @Option(
      names = "--baseline",
      paramLabel = "stratified|common",
      description =
          "For cox with --strata: a baseline hazard per stratum (the default), or one for all.")
  private Cox.Baseline baseline;

  @Option(
      names = "--cluster",
      paramLabel = "COL",
      description =
          "The subject of each row, for repeated measures (unique within a stratum) or cox.")
  private String cluster;

  @Option(
      names = "--time",
      paramLabel = "COL",
      description = "The visit of each row: a number, a date, or labels ordered by --levels.")
  private String time;

  @Option(
      names = "--correlation",
      paramLabel = "NAME",
      description = "independence (the default), exchangeable, ar1 or unstructured.")
  private Structure structure;

  @Option(
      names = "--equations",
      paramLabel = "gee|qif",
      description =
          "Generalised estimating equations (the default), or quadratic inference functions.")
  private Marginal.Equations equations;

  @Option(
      names = "--strata-by-missingness",
      description = "Make strata of the patterns of observed visits, labelled like 0111.")
  private boolean byMissingness;

  /** Returns the model that the options describe. */
  Model toModel() {
    UsageException.require(
        formula != null,
        "Missing required option: --formula; give the model, such as --formula 'y ~ x'.");
    Formula parsed = Formula.parse(formula);
    return Model.builder()
        .formula(parsed.toString())
        .group(parsed.group().orElse(null))
        .family(family)
        .link(link)
        .theta(theta)
        .firth(firth)
        .frequency(frequency)
        .subset(subset == null ? null : Formula.parseCondition(subset).toString())
        .variancePower(variancePower)
        .baseline(baseline)
        .covariance(covariance)
        .weights(weights)
        .strata(strata)
        .repeated(RepeatedMeasures.of(cluster, time, structure, equations, byMissingness))
        .levels(CommaList.levels(levels))
        .build();
  }

  boolean namesLink() {
    return link != null;
  }
}
