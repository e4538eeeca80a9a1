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
    List<Stratum> strata = ranked(term.strata);
    boolean labelled = strata.size() <= Chart.LABELLED;
    double critical = Reference.NORMAL.criticalValue(results.confidence());
    Chart chart =
        plot(
            term.name + ": own and shrunken estimates",
            new Axis(
                results.measure(term.name), results.scale(term.name), extent(strata, critical)),
            Results.isIntercept(term.name) ? null : "no effect",
            strata,
            critical,
            term.verdict.pattern == Pattern.GROUPS);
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

  /** Draws the groups' effects of one random term, which have no estimates of their own. */
  static Html drawEffects(Results results, String term, String measure, List<Stratum> groups) {
    List<Stratum> shown = ranked(groups);
    Chart chart =
        plot(
            term + ": the groups’ effects",
            new Axis(measure, Scale.PLAIN, extent(shown, 0)),
            "typical group",
            shown,
            0,
            false);
    return chart.figure(
        "caterpillar",
        "Each group’s departure from the typical group, shrunken towards zero, with a "
            + results.level()
            + " interval that takes the fixed effects and the variances as known."
            + (shown.size() <= Chart.LABELLED
                ? ""
                : " The lowest group is "
                    + Html.shorten(shown.get(0).label, 40)
                    + ", and the highest "
                    + Html.shorten(shown.get(shown.size() - 1).label, 40)
                    + ".")
            + (shown.size() == groups.size()
                ? ""
                : " Shown: "
                    + shown.size()
                    + " of the "
                    + Numbers.whole(groups.size())
                    + " groups, evenly spaced by rank."));
  }

  private static List<Stratum> ranked(List<Stratum> strata) {
    return Numbers.thin(
        strata.stream()
            .sorted(
                Comparator.<Stratum>comparingDouble(stratum -> stratum.shrunken)
                    .thenComparingDouble(stratum -> stratum.estimate))
            .collect(Collectors.toList()),
        MOST_ROWS);
  }

  /**
   * Draws a row for each stratum.
   *
   * @param zero the name of the rule at zero; null for none
   * @param critical the half-width of the own intervals, in standard errors
   */
  private static Chart plot(
      String title,
      Axis axis,
      String zero,
      List<Stratum> strata,
      double critical,
      boolean byGroup) {
    boolean labelled = strata.size() <= Chart.LABELLED;
    boolean paired = strata.stream().anyMatch(Stratum::hasOwnEstimate);
    Chart chart =
        new Chart(
            title,
            axis,
            labelled ? Chart.margin(strata.stream().map(stratum -> stratum.label)) + 8 : 16,
            Chart.height(strata.size()) * (labelled && paired ? 1.25 : 1));
    if (zero != null) {
      chart.rule(0, zero);
    }
    double offset = labelled && paired ? 4 : 0;
    for (int k = 0; k < strata.size(); k++) {
      Stratum stratum = strata.get(k);
      Mark mark = byGroup ? Mark.of(stratum.group) : Mark.PLAIN;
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
    return chart;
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
