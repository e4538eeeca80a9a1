package org.modac.driver.internal.result;

import static org.modac.driver.internal.result.TextTable.count;
import static org.modac.driver.internal.result.TextTable.number;

import java.io.PrintWriter;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.modac.avro.internal.store.StoredFit;
import org.modac.driver.internal.report.Report;
import org.modac.solver.internal.mixed.MixedFit;

/** Prints what a mixed model adds to the table of coefficients, in the order of lme4's summary. */
final class MixedPrinter {
  private static final int DIGITS = 4;

  private MixedPrinter() {}

  /** Prints the groups and the measures of fit. */
  static void printFit(MixedResult result, PrintWriter out) {
    MixedFit random = result.random;
    out.println(
        "Groups:  "
            + count(result.fixed.rows(), "row", "rows")
            + " in "
            + count(random.groupCount(), "group", "groups")
            + " of "
            + TextTable.printable(result.group));
    out.println(
        "Fit:     log-likelihood "
            + number(random.logLikelihood(), 7)
            + (random.isRestricted()
                ? " (REML criterion " + number(-2 * random.logLikelihood(), 7) + ")"
                : "")
            + ", AIC "
            + number(result.fixed.aic(), 7)
            + (random.theta().isPresent() ? ", theta " + theta(random.theta().getAsDouble()) : ""));
  }

  private static String theta(double value) {
    return Double.isInfinite(value) ? "infinite" : number(value, DIGITS);
  }

  /** Prints the standard deviations, each with its correlations with the terms above it. */
  static void printRandom(MixedResult result, PrintWriter out) {
    MixedFit random = result.random;
    int terms = random.terms().size();
    boolean correlated =
        IntStream.range(0, terms).anyMatch(j -> !correlations(random, j).isEmpty());
    out.println(
        "Random effects"
            + (random.isSingular() ? ", a singular fit" : "")
            + " (variation.csv; each group's are in random.csv):");
    String level = TextTable.percent(random.confidence());
    TextTable table =
        new TextTable(
            "",
            "Variance",
            "Std. Dev.",
            level + " low",
            level + " high",
            correlated ? "Correlation" : "");
    for (int j = 0; j < terms; j++) {
      table.row(
          random.terms().get(j),
          number(random.covariance(j, j), DIGITS),
          number(random.tau(j), DIGITS),
          number(random.tauLow(j), DIGITS),
          number(random.tauHigh(j), DIGITS),
          correlations(random, j));
    }
    if (result.hasResidual()) {
      double sigma = random.sigma();
      table.row("Residual", number(sigma * sigma, DIGITS), number(sigma, DIGITS), "", "", "");
    }
    table.print(out);
  }

  private static String correlations(MixedFit random, int column) {
    return IntStream.range(0, column)
        .filter(other -> random.areCorrelated(column, other))
        .mapToObj(
            other ->
                correlation(random.correlation(column, other))
                    + " with "
                    + random.terms().get(other))
        .collect(Collectors.joining(", "));
  }

  private static String correlation(double value) {
    return Double.isNaN(value) ? "NA" : String.format(Locale.ROOT, "%.3f", value);
  }

  /** Prints how the table of fixed effects is to be read, and what the files give away. */
  static void printNotes(MixedResult result, boolean groupsArePeople, PrintWriter out) {
    out.println(
        result.hasOwnDegrees()
            ? "P-values and intervals use t with Satterthwaite's degrees of freedom (df), as lmerTest does."
            : "P-values and intervals use the normal distribution (Wald's z), as glmer does.");
    String ratio = result.fixed.family().ratioName();
    if (ratio != null) {
      TextTable.paragraph(
          ratio
              + "s are conditional on "
              + result.group
              + ": they hold within a group, not averaged over the groups.",
          out);
    }
    if (groupsArePeople) {
      TextTable.paragraph(
          Report.RANDOM
              + " and "
              + StoredFit.FILE
              + " describe each "
              + TextTable.printable(result.group)
              + "; share them only as you would the rows.",
          out);
    }
  }
}
