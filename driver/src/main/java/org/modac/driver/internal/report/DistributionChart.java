package org.modac.driver.internal.report;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.modac.driver.internal.report.Term.Stratum;
import org.modac.solver.internal.variation.Variation.Pattern;

/** The fitted distribution of a term over the strata, on a histogram of their own estimates. */
final class DistributionChart {
  private static final int FEWEST_BINS = 12;
  private static final int MOST_BINS = 30;
  private static final int CURVE_POINTS = 120;

  /** How many standard deviations of the normal are drawn on each side. */
  private static final double REACH = 3;

  private final Term term;
  private final List<Row> groups;
  private final boolean normal;
  private final double[] own;
  private final Axis values;
  private final double binWidth;
  private final int[] counts;

  private DistributionChart(Results results, Term term) {
    this.term = term;
    groups = results.groups.get(term.name);
    normal = term.verdict.pattern == Pattern.SPREAD && term.verdict.tau > 0;
    own =
        term.strata.stream()
            .filter(Stratum::hasOwnEstimate)
            .mapToDouble(stratum -> stratum.estimate)
            .sorted()
            .toArray();
    // The wild estimates of a few tiny strata would squeeze the rest.
    int omitted = own.length / 100;
    values =
        new Axis(
            results.measure(term.name),
            results.scale(term.name),
            DoubleStream.concat(
                Arrays.stream(own, omitted, own.length - omitted),
                normal
                    ? DoubleStream.of(-REACH, REACH).map(this::valueAt)
                    : groups.stream().mapToDouble(group -> group.number("estimate"))));
    counts = new int[Math.max(FEWEST_BINS, Math.min(MOST_BINS, own.length / 4))];
    binWidth = (values.high - values.low) / counts.length;
    for (double estimate : own) {
      if (values.covers(estimate)) {
        counts[Math.min(counts.length - 1, (int) (values.share(estimate) * counts.length))]++;
      }
    }
  }

  static Html draw(Results results, Term term) {
    return new DistributionChart(results, term).figure();
  }

  private Html figure() {
    double highest =
        DoubleStream.concat(
                Arrays.stream(counts).mapToDouble(this::percentOfOwn),
                normal ? DoubleStream.of(percentAt(0)) : groups.stream().mapToDouble(this::percent))
            .max()
            .orElseThrow();
    Axis shares = Axis.fromZero("% of strata", 1.12 * highest);
    Chart chart =
        new Chart(
            "Fitted distribution of " + term.name,
            values,
            Chart.margin(shares.ticks.values().stream()),
            190);
    chart.drawAxis(shares);
    double width = (Chart.RIGHT - chart.left) / counts.length - 1;
    for (int bin = 0; bin < counts.length; bin++) {
      if (counts[bin] > 0) {
        double top = chart.y(shares, percentOfOwn(counts[bin]));
        String bar = String.format(Locale.ROOT, "h%.1fV%.1fh%.1fz", width, chart.bottom, -width);
        chart.shape(chart.x(values.low + bin * binWidth), top, bar, Mark.FAINT.colour, "none");
      }
    }
    if (normal) {
      drawNormal(chart, shares);
    } else {
      drawPoints(chart, shares);
    }
    return chart.figure("distribution", caption());
  }

  private void drawNormal(Chart chart, Axis shares) {
    chart.line(
        Mark.PLAIN.colour,
        2,
        IntStream.rangeClosed(0, CURVE_POINTS)
            .mapToDouble(i -> REACH * (2.0 * i / CURVE_POINTS - 1))
            .flatMap(z -> DoubleStream.of(chart.x(valueAt(z)), chart.y(shares, percentAt(z))))
            .toArray());
  }

  private void drawPoints(Chart chart, Axis shares) {
    for (Row group : groups) {
      Mark mark = Mark.of((int) group.number("group"));
      double x = chart.x(group.number("estimate"));
      double y = chart.y(shares, percent(group));
      chart.line(mark.colour, 2, x, chart.bottom, x, y);
      chart.mark(x, y, mark);
      chart.text(x, y - 13, "middle", Numbers.round(percent(group), 2) + "%");
    }
  }

  private String caption() {
    int undrawn = term.strata.size() - Arrays.stream(counts).sum();
    return (normal
            ? "The curve is the fitted normal distribution of the strata’s true values."
            : groups.size() == 1
                ? "The stem is the one value that all strata share."
                : "Each stem is a group’s value, with the share of the strata assigned to it.")
        + " Grey bars are the strata’s own estimates, which chance scatters more widely."
        + (undrawn == 0
            ? ""
            : " They leave out "
                + Numbers.count(undrawn, "stratum", "strata")
                + (own.length == Arrays.stream(counts).sum()
                    ? " with no such estimate."
                    : " with no such estimate, or one beyond the axis."));
  }

  private double valueAt(double z) {
    return term.verdict.mean + z * term.verdict.tau;
  }

  /** Returns the normal density times the width of a bin, so that curve and bars are comparable. */
  private double percentAt(double z) {
    return 100 * binWidth * Math.exp(-z * z / 2) / (term.verdict.tau * Math.sqrt(2 * Math.PI));
  }

  /** Beside stems, bars are shares of all strata; under the curve they are scaled to its area. */
  private double percentOfOwn(int count) {
    return 100.0 * count / (normal ? Math.max(1, own.length) : term.strata.size());
  }

  private double percent(Row group) {
    return 100 * group.number("strata") / term.strata.size();
  }
}
