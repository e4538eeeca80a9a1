package org.modac.driver.internal.report;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.modac.driver.internal.report.Term.Stratum;
import org.modac.solver.internal.condition.Vocabulary;
import org.modac.solver.internal.inference.Reference;
import org.modac.solver.internal.variation.Variation.Pattern;

/** The strata's own and shrunken estimates, in the order of the shrunken ones. */
final class ShrunkenChart {
  private static final int MOST_ROWS = 80;
  private static final String DOT = "m-1.6 0a1.6 1.6 0 1 0 3.2 0a1.6 1.6 0 1 0-3.2 0z";

  private ShrunkenChart() {}

  static Html draw(Results results, Term term) {
    List<Stratum> strata =
        Numbers.thin(
            term.strata.stream()
                .sorted(
                    Comparator.<Stratum>comparingDouble(stratum -> stratum.shrunken)
                        .thenComparingDouble(stratum -> stratum.estimate))
                .collect(Collectors.toList()),
            MOST_ROWS);
    double critical = Reference.NORMAL.criticalValue(results.confidence());
    boolean labelled = strata.size() <= Chart.LABELLED;
    Axis axis =
        new Axis(results.measure(term.name), results.scale(term.name), extent(strata, critical));
    Chart chart =
        new Chart(
            term.name + ": own and shrunken estimates",
            axis,
            labelled ? Chart.margin(strata.stream().map(stratum -> stratum.label)) + 8 : 16,
            Chart.height(strata.size()) * (labelled ? 1.25 : 1));
    if (!Results.isIntercept(term.name)) {
      chart.rule(0, "no effect");
    }
    double offset = labelled ? 4 : 0;
    for (int k = 0; k < strata.size(); k++) {
      Stratum stratum = strata.get(k);
      Mark mark = term.verdict.pattern == Pattern.GROUPS ? Mark.of(stratum.group) : Mark.PLAIN;
      double y = chart.row(k, strata.size());
      double margin = critical * stratum.error;
      if (stratum.hasOwnEstimate() && labelled) {
        chart.interval(
            stratum.estimate - margin, stratum.estimate + margin, y - offset, Mark.FAINT);
      } else if (stratum.hasOwnEstimate()) {
        chart.line(
            Mark.FAINT.colour,
            0.8,
            chart.x(stratum.estimate - margin),
            y,
            chart.x(stratum.estimate + margin),
            y);
      }
      chart.interval(stratum.shrunkenLow, stratum.shrunkenHigh, y + offset, mark);
      boolean visible = stratum.hasOwnEstimate() && axis.covers(stratum.estimate);
      if (labelled) {
        chart.label(chart.left - 10, y, stratum.label);
        if (visible) {
          chart.hollow(chart.x(stratum.estimate), y - offset, Mark.MIXED);
        }
        chart.mark(chart.x(stratum.shrunken), y + offset, mark);
      } else {
        if (visible) {
          chart.shape(chart.x(stratum.estimate), y, DOT, "#fff", Mark.MIXED.colour);
        }
        chart.shape(chart.x(stratum.shrunken), y, DOT, mark.colour, mark.colour);
      }
    }
    List<String> lacking =
        strata.stream()
            .filter(stratum -> !stratum.hasOwnEstimate())
            .map(stratum -> Html.shorten(stratum.label, 40))
            .collect(Collectors.toList());
    return chart.figure(
        "shrunken",
        "Grey and hollow: each stratum’s own estimate. Coloured: its shrunken estimate, which"
            + " borrows from the other strata and is the better guess. Lines are "
            + results.level()
            + " intervals."
            + (lacking.isEmpty()
                ? ""
                : labelled
                    ? " No estimate of its own: " + Vocabulary.list(lacking) + "."
                    : " A row without grey has no estimate of its own.")
            + StrataCharts.sample(strata.size(), term));
  }

  /** Covers every shrunken interval, and the own intervals but for their outermost limits. */
  private static DoubleStream extent(List<Stratum> strata, double critical) {
    double[] ends =
        strata.stream()
            .filter(Stratum::hasOwnEstimate)
            .flatMapToDouble(
                stratum ->
                    DoubleStream.of(
                        stratum.estimate - critical * stratum.error,
                        stratum.estimate + critical * stratum.error))
            .sorted()
            .toArray();
    int omitted = ends.length / (strata.size() > Chart.LABELLED ? 6 : 20);
    return DoubleStream.concat(
        Arrays.stream(ends, omitted, ends.length - omitted),
        strata.stream()
            .flatMapToDouble(
                stratum -> DoubleStream.of(stratum.shrunkenLow, stratum.shrunkenHigh)));
  }
}
