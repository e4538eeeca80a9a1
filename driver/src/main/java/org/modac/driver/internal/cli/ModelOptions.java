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
      description =
          "The model in R's notation, such as 'y ~ age + sex'. A term like (1 | site) makes it a"
              + " mixed model.")
  private String formula;

  @Option(
      names = "--family",
      defaultValue = "gaussian",
      paramLabel = "NAME",
      description =
          "gaussian (the default), binomial, poisson, negbin, gamma, tweedie, quasibinomial,"
              + " quasipoisson or cox; for ordered levels, cumulative (as polr) or ordinal.")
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
      description = "The column that says how many equal rows each row stands for.")
  private String frequency;

  @Option(
      names = "--subset",
      paramLabel = "EXPR",
      description = "Keep the rows where this R condition holds, such as 'age >= 18'.")
  private String subset;

  @Option(
      names = "--variance-power",
      paramLabel = "P",
      description = "For tweedie: the variance is the mean to this power; 1.5 by default.")
  private Double variancePower;

  @Option(
      names = "--weights",
      paramLabel = "COL",
      description =
          "The column of prior weights, as in R's glm. For counts of rows, use --frequency.")
  private String weights;

  @Option(
      names = "--levels",
      paramLabel = "COL=A,B",
      description = "The order of a factor's levels, the first being the reference. Repeatable.")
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
      description =
          "The column of sites, studies or regions. Estimate the terms in each of these strata,"
              + " and test whether they are equal.")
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
          "The column that names each row's subject. It gives a GEE fit, or robust standard"
              + " errors for cox.")
  private String cluster;

  @Option(
      names = "--time",
      paramLabel = "COL",
      description = "The column of visits: numbers, dates, or labels ordered by --levels.")
  private String time;

  @Option(
      names = "--correlation",
      paramLabel = "NAME",
      description =
          "The working correlation: independence (the default), exchangeable, ar1 or"
              + " unstructured. The last two need --time.")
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
