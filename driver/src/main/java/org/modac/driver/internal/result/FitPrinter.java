package org.modac.driver.internal.result;

import static org.modac.driver.internal.result.TextTable.count;
import static org.modac.driver.internal.result.TextTable.number;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.modac.avro.internal.records.FitRecord;
import org.modac.avro.internal.store.StoredFit;
import org.modac.solver.internal.condition.Vocabulary;
import org.modac.solver.internal.design.ResponseRule;
import org.modac.solver.internal.fit.PooledFit;
import org.modac.solver.internal.fit.RunningTotal;
import org.modac.solver.internal.fit.Scheme;
import org.modac.solver.internal.inference.Coefficient;
import org.modac.solver.internal.inference.Reference;
import org.modac.solver.internal.inference.TermTest;
import org.modac.solver.internal.inference.WaldTest;
import org.modac.solver.internal.summary.Total;

/** Prints a fit in the manner of R's {@code summary}; with strata, the one that allows for them. */
public final class FitPrinter {
  private static final int DIGITS = 5;

  /** A longer table of tests shows those with the least p-values, and the overall one. */
  private static final int TESTS_SHOWN = 10;

  private FitPrinter() {}

  public static void print(FitResult result, double confidence, PrintWriter out) {
    PooledFit fit = result.fit;
    FitRecord header = result.stored.header;
    if (result.shortfall != null) {
      TextTable.paragraph(TextTable.printable(result.shortfall), out);
      TextTable.paragraph(
          "Their summary is in "
              + StoredFit.FILE
              + ", and counts when it is combined with those of other rows.",
          out);
      out.println();
    }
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
    if (result.shortfall != null) {
      out.println(rowsUsed(result));
      return;
    }
    if (result.mixed != null) {
      MixedPrinter.printFit(result.mixed, out);
    }
    out.println();
    boolean adjustedFirst = result.strata != null && !result.isPlainSum;
    if (adjustedFirst) {
      printAdjusted(result, confidence, out);
      out.println();
      out.println(
          "Pooled fit, with "
              + (fit.family().form() == ResponseRule.Form.SURVIVAL
                  ? "the same coefficients in all strata"
                  : "no regard to the strata")
              + " (its table is in coefficients.csv):");
    } else {
      if (result.mixed != null) {
        MixedPrinter.printRandom(result.mixed, out);
        out.println();
        out.println("Fixed effects (coefficients.csv):");
      } else if (result.isPlainSum) {
        out.println("Combined fit, with the same coefficients everywhere (coefficients.csv):");
      }
      printCoefficients(
          result, result.coefficients, result::reference, row -> false, confidence, out);
      printTerms(result.terms, out);
      out.println();
    }
    Scheme.of(fit.family())
        .facts(fit.summary())
        .forEach((name, value) -> printFact(name, value, out));
    if (result.mixed != null) {
      MixedPrinter.printNotes(result.mixed, result.groupsArePeople, out);
    } else if (fit.family().form() == ResponseRule.Form.SURVIVAL) {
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
        rowsUsed(result)
            + "; "
            + count(header.getBlocks(), "block", "blocks")
            + ", "
            + count(header.getPasses(), "pass", "passes")
            + ", "
            + (fit.convergence().converged && !header.getConverged()
                ? "not converged"
                : state(fit)));
    if (!result.goodness.isEmpty()) {
      out.println();
      printTests("Goodness of fit:", result.goodness, "goodness.csv", out);
    }
    if (result.missingAtRandom != null) {
      out.println();
      printTests(
          "Chen-Little test that visits are missing completely at random:",
          List.of(result.missingAtRandom),
          "model.json",
          out);
    }
    if (result.isPlainSum && result.strata.fit.model.layout.strata > 1) {
      out.println();
      printAdjusted(result, confidence, out);
    }
    if (result.strata != null) {
      StrataPrinter.print(result.strata, confidence, out);
    }
  }

  private static void printAdjusted(FitResult result, double confidence, PrintWriter out) {
    StrataResult strata = result.strata;
    List<Coefficient> rows = strata.adjusted.coefficients();
    out.println(
        "Allowing for the "
            + strata.strataInWords()
            + " (adjusted.csv)"
            + (strata.fit.model.layout.strata > 1
                ? "; rows marked \"mean\" are means over the strata:"
                : ":"));
    printCoefficients(result, rows, strata.adjusted::reference, strata::isMean, confidence, out);
    printTerms(result.adjustedTerms, out);
    List<String> determined = new ArrayList<>();
    boolean commonIntercept = false;
    for (int j = 0; j < rows.size(); j++) {
      if (rows.get(j).note == Coefficient.Note.ALIASED && !strata.fit.isAliased(j)) {
        determined.add(rows.get(j).term);
      } else if (isIntercept(rows.get(j).term) && !strata.isMean(j)) {
        commonIntercept = true;
      }
    }
    if (!determined.isEmpty()) {
      TextTable.paragraph(
          "The strata determine "
              + TextTable.list(determined, 40)
              + ", so only the pooled fit has an estimate. The strata's own values, and any groups, are"
              + " net of that estimate and depend on it.",
          out);
    }
    if (commonIntercept && strata.fit.model.layout.strata > 1) {
      out.println(
          "The strata share one intercept; to allow for their baselines too, add intercept to --fuse.");
    }
  }

  /** Prints one test for each factor, spline or other term that has several coefficients. */
  private static void printTerms(List<TermTest> all, PrintWriter out) {
    List<TermTest> tests =
        all.stream()
            .filter(test -> test.df > 1 && !Double.isNaN(test.statistic))
            .collect(Collectors.toList());
    if (!tests.isEmpty()) {
      TextTable table = new TextTable("Whole terms (Wald)", "", "Statistic", "df", "p-value", "");
      tests.forEach(
          test ->
              table.row(
                  test.term,
                  test.denominatorDf > 0 ? "F" : "Chi-square",
                  number(test.statistic, 4),
                  test.df
                      + (test.denominatorDf > 0
                          ? ", " + TextTable.degrees(test.denominatorDf)
                          : ""),
                  TextTable.probability(test.pValue()),
                  ""));
      out.println();
      table.print(out);
    }
  }

  static boolean isIntercept(String term) {
    return term.startsWith("(Intercept)");
  }

  /** Prints tests, of which the last is the overall one and the file has all. */
  static void printTests(String title, List<WaldTest> tests, String file, PrintWriter out) {
    out.println(title);
    TextTable table = new TextTable("", "Chi-square", "df", "Pr(>Chi)", "");
    int last = tests.size() - 1;
    int[] shown =
        TextTable.lowest(
            IntStream.rangeClosed(0, last),
            t -> t == last ? -1 : tests.get(t).pValue(),
            TESTS_SHOWN);
    for (int t : shown) {
      WaldTest test = tests.get(t);
      table.row(
          test.name,
          number(test.statistic, 4),
          Integer.toString(test.df),
          TextTable.probability(test.pValue()),
          "");
    }
    table.print(out);
    if (shown.length < tests.size()) {
      out.println(
          file
              + " has "
              + count(tests.size() - shown.length, "more test", "more tests")
              + ", with larger p-values.");
    }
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

  private static String rowsUsed(FitResult result) {
    PooledFit fit = result.fit;
    FitRecord header = result.stored.header;
    return count(fit.rows(), "row", "rows")
        + " used"
        + dropped(header.getRowsExcluded(), "outside the subset")
        + dropped(header.getRowsMissing(), "dropped for missing values")
        + dropped(header.getRowsSkipped(), "skipped")
        + dropped((long) fit.summary().get(Total.ZERO_WEIGHT_ROWS), "of weight zero");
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
    if (fit.convergence().steps.isEmpty() && RunningTotal.isOne(fit.summary())) {
      return "a running total" + System.lineSeparator() + TotalNote.of(fit);
    }
    return fit.convergence().steps.isEmpty()
        ? "not refined towards the full-data fit"
        : "not converged";
  }

  private static void printCoefficients(
      FitResult result,
      List<Coefficient> rows,
      IntFunction<Reference> references,
      IntPredicate isMean,
      double confidence,
      PrintWriter out) {
    String symbol = references.apply(0).symbol();
    boolean both =
        IntStream.range(0, rows.size()).anyMatch(j -> !references.apply(j).symbol().equals(symbol));
    String level = TextTable.percent(confidence);
    String ratio = result.fit.family().ratioName();
    DoubleUnaryOperator scale = ratio == null ? value -> value : Math::exp;
    TextTable table =
        new TextTable(
            "",
            "Estimate",
            "Std. Error",
            result.hasOwnDegrees() ? "df" : null,
            both ? "z or t" : symbol + " value",
            both ? "p-value" : "Pr(>|" + symbol + "|)",
            ratio == null ? "" : ratio,
            level + " low",
            level + " high",
            "");
    for (int j = 0; j < rows.size(); j++) {
      Coefficient row = rows.get(j);
      Reference reference = references.apply(j);
      double margin = reference.criticalValue(confidence) * row.standardError;
      // The exponential of an intercept is no ratio.
      DoubleFunction<String> shown =
          value ->
              ratio != null && isIntercept(row.term) ? "" : number(scale.applyAsDouble(value), 4);
      table.row(
          row.term,
          number(row.estimate, DIGITS),
          number(row.standardError, DIGITS),
          result.hasOwnDegrees() ? TextTable.degrees(reference.df()) : null,
          number(row.statistic(), 4),
          TextTable.probability(reference.pValue(row.statistic())),
          ratio == null ? "" : shown.apply(row.estimate),
          shown.apply(row.estimate - margin),
          shown.apply(row.estimate + margin),
          ((isMean.test(j) ? "mean " : "") + row.note.word()).strip());
    }
    table.print(out);
  }
}
