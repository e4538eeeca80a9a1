package org.modac.driver.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.modac.driver.internal.report.Term.Stratum;
import org.modac.solver.internal.inference.Reference;

/** The charts of the strata's estimates, and of how they move with the penalty. */
final class StrataCharts {
  private static final int MOST_INTERVALS = 120;
  private static final int MOST_POINTS = 400;

  private StrataCharts() {}

  static Html intervals(Results results, Term term) {
    List<Stratum> strata = Numbers.thin(term.strata, MOST_INTERVALS);
    double critical = Reference.NORMAL.criticalValue(results.confidence());
    boolean labelled = strata.size() <= Chart.LABELLED;
    Axis axis =
        new Axis(results.measure(term.name), results.scale(term.name), extent(strata, critical));
    Chart chart =
        new Chart(
            term.name + " in each stratum",
            axis,
            labelled ? Chart.margin(strata.stream().map(stratum -> stratum.label)) + 8 : 16,
            Chart.height(strata.size()));
    if (!Results.isIntercept(term.name)) {
      chart.rule(0, "no effect");
    }
    double half = Chart.height(strata.size()) / strata.size() / 2;
    for (int k = 0; k < strata.size(); k++) {
      Stratum stratum = strata.get(k);
      Mark mark = Mark.of(stratum.group);
      double y = chart.row(k, strata.size());
      if (labelled) {
        chart.label(chart.left - 10, y, stratum.label);
      }
      if (!Double.isNaN(stratum.error)) {
        chart.interval(
            stratum.estimate - critical * stratum.error,
            stratum.estimate + critical * stratum.error,
            y,
            mark);
      }
      if (!Double.isNaN(stratum.fused)) {
        chart.line(
            Chart.INK, 2, chart.x(stratum.fused), y - half, chart.x(stratum.fused), y + half);
      }
      if (!axis.covers(stratum.estimate)) {
        continue;
      }
      if (Double.isNaN(stratum.error)) {
        chart.hollow(chart.x(stratum.estimate), y, mark);
      } else if (labelled) {
        chart.mark(chart.x(stratum.estimate), y, mark);
      }
    }
    return chart.figure(
        "intervals",
        "Each stratum’s own estimate ± "
            + Numbers.round(critical)
            + " standard errors."
            + (results.path.isEmpty()
                ? ""
                : " Black bars are the fused values, one for each group.")
            + (strata.stream().anyMatch(stratum -> Double.isNaN(stratum.error))
                ? " A hollow mark has no standard error: the stratum cannot estimate the term"
                    + " alone."
                : "")
            + sample(strata.size(), term));
  }

  /** Tiny strata have wide intervals, so the axis omits the outermost tenth of the limits. */
  private static DoubleStream extent(List<Stratum> strata, double critical) {
    double[] ends =
        strata.stream()
            .flatMapToDouble(
                stratum ->
                    DoubleStream.of(
                        stratum.estimate - critical * stratum.error,
                        stratum.estimate + critical * stratum.error))
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    return DoubleStream.concat(
        Arrays.stream(ends, ends.length / 20, ends.length - ends.length / 20),
        strata.stream()
            .flatMapToDouble(
                stratum ->
                    DoubleStream.of(
                        stratum.fused, ends.length == 0 ? stratum.estimate : Double.NaN)));
  }

  static String sample(int shown, Term term) {
    return shown == term.strata.size()
        ? ""
        : " Shown: "
            + shown
            + " of the "
            + Numbers.whole(term.strata.size())
            + " strata, evenly spaced by rank.";
  }

  static Html solutions(Results results, Term term) {
    List<Stratum> strata =
        term.strata.stream()
            .filter(stratum -> !stratum.path.isEmpty())
            .collect(Collectors.toList());
    if (strata.isEmpty()) {
      return Html.note("This folder holds no solution path; fuse again to get one.");
    }
    Axis lambdas = term.lambdas(results.lambda());
    Axis values =
        new Axis(
            results.measure(term.name),
            results.scale(term.name),
            strata.stream()
                .flatMapToDouble(
                    stratum ->
                        within(stratum.path, lambdas).stream()
                            .mapToDouble(row -> row.number("estimate"))));
    Chart chart = curves("Solution path of " + term.name, lambdas, values, results);
    for (Stratum stratum : strata) {
      chart.line(
          Mark.of(stratum.group).colour,
          1.2,
          points(chart, within(stratum.path, lambdas), values, row -> row.number("estimate")));
    }
    for (Stratum stratum : strata) {
      stratum.path.stream()
          .filter(row -> !results.isMarginal() && row.number("lambda") == results.lambda())
          .forEach(
              row ->
                  chart.mark(
                      chart.x(Math.log(results.lambda())),
                      chart.y(values, row.number("estimate")),
                      Mark.of(stratum.group)));
    }
    return chart.figure(
        "solutions",
        "One line for each stratum. A growing penalty draws the estimates together."
            + (results.isMarginal() ? " No reported value is taken from this path." : "")
            + sample(strata.size(), term));
  }

  static Html criterion(Results results) {
    double[] logs =
        results.path.stream()
            .mapToDouble(row -> Math.log(row.number("lambda")))
            .filter(Double::isFinite)
            .toArray();
    Axis lambdas =
        new Axis(
            "Penalty λ",
            Scale.EXPONENTIAL,
            Arrays.stream(logs).map(log -> Math.max(log, Math.log(results.lambda() / 1000))));
    double least =
        results.path.stream()
            .mapToDouble(row -> row.number("criterion"))
            .filter(Double::isFinite)
            .min()
            .orElse(0);
    List<Row> thinned = new ArrayList<>(Numbers.thin(within(results.path, lambdas), MOST_POINTS));
    results.path.stream().filter(row -> row.number("selected") == 1).forEach(thinned::add);
    thinned.sort(Comparator.comparingDouble(row -> row.number("lambda")));
    ToDoubleFunction<Row> excess = row -> row.number("criterion") - least;
    Axis values = new Axis("Above the least", Scale.PLAIN, thinned.stream().mapToDouble(excess));
    Chart chart = curves(results.criterion() + " along the path", lambdas, values, results);
    chart.line(Mark.PLAIN.colour, 1.6, points(chart, thinned, values, excess));
    chart.mark(chart.x(Math.log(results.lambda())), chart.y(values, 0), Mark.PLAIN);
    return chart.figure(
        "criterion",
        "The criterion weighs fit against the number of groups, and is least at λ = "
            + Numbers.round(results.lambda())
            + ". Where the curve is flat, other groupings are about as good.");
  }

  private static Chart curves(String title, Axis lambdas, Axis values, Results results) {
    Chart chart = new Chart(title, lambdas, Chart.margin(values.ticks.values().stream()), 190);
    chart.drawAxis(values);
    if (results.isMarginal()) {
      return chart;
    }
    double x = chart.x(Math.log(results.lambda()));
    // The dashed line's label must not overlap the title of the vertical axis.
    chart.rule(Math.log(results.lambda()), x > 135 ? "chosen λ" : "");
    return chart;
  }

  /** Returns the steps on the axis and the one beyond each end, so that a line reaches the ends. */
  private static List<Row> within(List<Row> steps, Axis lambdas) {
    long before =
        steps.stream().filter(row -> Math.log(row.number("lambda")) < lambdas.low).count();
    long upTo =
        steps.stream().filter(row -> Math.log(row.number("lambda")) <= lambdas.high).count();
    return steps.subList((int) Math.max(0, before - 1), (int) Math.min(steps.size(), upTo + 1));
  }

  private static double[] points(
      Chart chart, List<Row> steps, Axis values, ToDoubleFunction<Row> value) {
    return steps.stream()
        .filter(row -> Double.isFinite(value.applyAsDouble(row)))
        .flatMapToDouble(
            row ->
                DoubleStream.of(
                    chart.x(Math.log(row.number("lambda"))),
                    chart.y(values, value.applyAsDouble(row))))
        .toArray();
  }
}
