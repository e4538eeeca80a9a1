package org.modac.driver.internal.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.modac.formula.internal.encode.ModelRequest;
import org.modac.formula.internal.syntax.Formula;
import org.modac.solver.internal.glm.Family;
import org.modac.solver.internal.model.Families;
import org.modac.solver.internal.summary.BlockSummary;
import org.modac.solver.internal.survival.Cox;
import org.modac.solver.internal.usage.UsageException;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say which model is fitted. */
public final class ModelOptions {
  @Option(
      names = "--formula",
      required = true,
      paramLabel = "F",
      description = "The model, in R's notation.")
  private String formula;

  @Option(
      names = "--family",
      defaultValue = "gaussian",
      paramLabel = "NAME",
      description =
          "gaussian (the default), binomial, poisson, ordinal, cox, quasibinomial, quasipoisson,"
              + " gamma or tweedie.")
  private String family;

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
      defaultValue = "model",
      paramLabel = "model|robust",
      description = "Standard errors from the model (the default) or the sandwich.")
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

  @Mixin private RepeatedOptions repeated = new RepeatedOptions();

  boolean hasStrata() {
    return strata != null || repeated.makesStrata();
  }

  boolean isRepeated() {
    return repeated.isUsed();
  }

  /** Returns the family of a stored fit. */
  static Family familyOf(Map<String, List<String>> options) {
    return OptionValues.parse(options, new ModelOptions()).family();
  }

  public Family family() {
    UsageException.require(
        strata == null || !repeated.makesStrata(),
        "--strata cannot be used with --strata-by-missingness; choose one.");
    UsageException.require(
        variancePower == null || family.equalsIgnoreCase("tweedie"),
        "--variance-power goes with --family tweedie.");
    if (baseline != null) {
      UsageException.require(family.equalsIgnoreCase("cox"), "--baseline goes with --family cox.");
      UsageException.require(
          strata != null || baseline == Cox.Baseline.STRATIFIED,
          "--baseline common needs strata; name their column with --strata.");
      return repeated.adapt(new Cox(baseline));
    }
    return repeated.adapt(
        variancePower == null ? Families.named(family) : Families.tweedie(variancePower));
  }

  public BlockSummary.Covariance covariance() {
    return covariance;
  }

  /**
   * Returns what is to be read from the rows.
   *
   * @throws UsageException if the formula or the levels cannot be parsed
   */
  public ModelRequest toRequest() {
    Map<String, List<String>> orders = new LinkedHashMap<>();
    for (String option : levels) {
      int equals = option.indexOf('=');
      UsageException.require(
          equals > 0, "--levels must look like COLUMN=first,second, not '" + option + "'.");
      String column = option.substring(0, equals).trim();
      UsageException.require(
          orders.put(column, CommaList.parse(option.substring(equals + 1), "--levels")) == null,
          "--levels is given twice for " + column + "; give it once.");
    }
    return repeated
        .addTo(ModelRequest.of(Formula.parse(formula), family()))
        .withWeights(weights)
        .withStrata(strata)
        .withLevels(orders);
  }
}
