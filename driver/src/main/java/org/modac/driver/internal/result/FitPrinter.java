package org.modac.driver.internal.result;

import static org.modac.driver.internal.result.TextTable.count;
import static org.modac.driver.internal.result.TextTable.number;

import java.io.PrintWriter;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import org.modac.avro.internal.records.FitRecord;
import org.modac.solver.internal.condition.Vocabulary;
import org.modac.solver.internal.design.ResponseRule;
import org.modac.solver.internal.fit.PooledFit;
import org.modac.solver.internal.fit.Scheme;
import org.modac.solver.internal.inference.Coefficient;
import org.modac.solver.internal.inference.Reference;
import org.modac.solver.internal.inference.WaldTest;
import org.modac.solver.internal.summary.Total;

/** Prints a pooled fit in the manner of R's {@code summary}. */
public final class FitPrinter {
  private static final int DIGITS = 5;

  private FitPrinter() {}

  public static void print(FitResult result, double confidence, PrintWriter out) {
    PooledFit fit = result.fit;
    FitRecord header = result.stored.header;
    out.println("Formula: " + TextTable.printable(result.option("formula")));
    List<String> levels = header.getResponseLevels();
    String event =
        fit.family().form() == ResponseRule.Form.ORDERED
            ? "; " + String.join(" < ", levels)
            : levels.size() == 2
                ? "; the event is "
                    + header.getResponse()
                    + " = "
                    + levels.get(1)
                    + ", against "
                    + levels.get(0)
                : "";
    out.println(
        "Family:  "
            + fit.family().description()
            + TextTable.printable(event)
            + (fit.solution().hasSandwich() ? "; sandwich standard errors" : ""));
    out.println();
    printCoefficients(result, confidence, out);
    out.println();
    Scheme.of(fit.family())
        .facts(fit.summary())
        .forEach((name, value) -> printFact(name, value, out));
    if (fit.family().form() == ResponseRule.Form.SURVIVAL) {
      out.println(
          "-2 log partial likelihood "
              + number(fit.deviance(), 7)
              + " (null "
              + number(fit.nullDeviance(), 7)
              + "), AIC "
              + number(fit.aic(), 7));
    } else if (fit.hasInference() && fit.family().hasDeviance()) {
      out.println(
          "Deviance "
              + number(fit.deviance(), 7)
              + " on "
              + count(fit.residualDf(), "degree", "degrees")
              + " of freedom (null "
              + number(fit.nullDeviance(), 7)
              + "), AIC "
              + number(fit.aic(), 7)
              + ", dispersion "
              + (fit.dispersion() == 1 ? "1" : number(fit.dispersion(), DIGITS)));
    }
    out.println(
        count(fit.rows(), "row", "rows")
            + " used"
            + dropped(header.getRowsMissing(), "dropped for missing values")
            + dropped(header.getRowsSkipped(), "skipped")
            + dropped((long) fit.summary().get(Total.ZERO_WEIGHT_ROWS), "of weight zero")
            + "; "
            + count(header.getBlocks(), "block", "blocks")
            + ", "
            + count(header.getPasses(), "pass", "passes")
            + ", "
            + state(fit));
    if (!result.goodness.isEmpty()) {
      out.println();
      printTests("Goodness of fit:", result.goodness, out);
    }
    if (result.missingAtRandom != null) {
      out.println();
      printTests(
          "Chen-Little test that visits are missing completely at random:",
          List.of(result.missingAtRandom),
          out);
    }
    if (result.strata != null) {
      StrataPrinter.print(result.strata, confidence, out);
    }
  }

  static void printTests(String title, List<WaldTest> tests, PrintWriter out) {
    out.println(title);
    TextTable table = new TextTable("", "Chi-square", "df", "Pr(>Chi)", "");
    tests.forEach(
        test ->
            table.row(
                test.name,
                number(test.statistic, 4),
                Integer.toString(test.df),
                TextTable.probability(test.pValue()),
                ""));
    table.print(out);
  }

  private static void printFact(String name, Object value, PrintWriter out) {
    out.println(
        Character.toUpperCase(name.charAt(0))
            + name.substring(1).replace('_', ' ')
            + ": "
            + show(value));
  }

  /** Writes a list on one line, and a matrix with a line for each row. */
  private static String show(Object value) {
    if (value instanceof List) {
      List<?> items = (List<?>) value;
      if (!items.isEmpty() && items.get(0) instanceof List) {
        return items.stream()
            .map(row -> System.lineSeparator() + "  " + show(row))
            .collect(Collectors.joining());
      }
      return Vocabulary.list(items.stream().map(FitPrinter::show).collect(Collectors.toList()));
    }
    if (value instanceof Double) {
      double number = (Double) value;
      return number == Math.rint(number) ? Long.toString((long) number) : number(number, 4);
    }
    return value.toString();
  }

  private static String dropped(long rows, String why) {
    return rows == 0 ? "" : ", " + count(rows, why, why);
  }

  private static String state(PooledFit fit) {
    if (!fit.hasInference()) {
      return "selected by voting, which gives no standard errors";
    }
    if (fit.convergence().converged) {
      return "converged";
    }
    return fit.convergence().steps.isEmpty()
        ? "not refined towards the full-data fit"
        : "not converged";
  }

  private static void printCoefficients(FitResult result, double confidence, PrintWriter out) {
    Reference reference = result.fit.reference();
    double critical = reference.criticalValue(confidence);
    String symbol = reference.symbol();
    String level = TextTable.percent(confidence);
    String ratio = result.fit.family().ratioName();
    DoubleUnaryOperator scale = ratio == null ? value -> value : Math::exp;
    TextTable table =
        new TextTable(
            "",
            "Estimate",
            "Std. Error",
            symbol + " value",
            "Pr(>|" + symbol + "|)",
            ratio == null ? "" : ratio,
            level + " low",
            level + " high",
            "");
    for (Coefficient row : result.coefficients) {
      double margin = critical * row.standardError;
      // The exponential of an intercept is no ratio.
      DoubleFunction<String> shown =
          value ->
              ratio != null && row.term.startsWith("(Intercept)")
                  ? ""
                  : number(scale.applyAsDouble(value), 4);
      table.row(
          row.term,
          number(row.estimate, DIGITS),
          number(row.standardError, DIGITS),
          number(row.statistic(), 4),
          TextTable.probability(reference.pValue(row.statistic())),
          ratio == null ? "" : shown.apply(row.estimate),
          shown.apply(row.estimate - margin),
          shown.apply(row.estimate + margin),
          row.note.word());
    }
    table.print(out);
  }
}
