package org.modac.driver.internal.report;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;

/** The fitted curves of splines and polynomials, each with its pointwise band. */
final class CurveChart {
  private static final int MOST_DRAWN = 24;
  private static final double HEIGHT = 200;
  private static final String BAND = "#cce3f0";

  private CurveChart() {}

  /** Returns the section of curves, if the folder has any. */
  static Optional<Html> section(Results results) throws IOException {
    Map<String, List<Row>> curves = new LinkedHashMap<>();
    results.scan(
        Report.CURVES,
        row -> curves.computeIfAbsent(row.term(), term -> new ArrayList<>()).add(row));
    if (curves.isEmpty()) {
      return Optional.empty();
    }
    List<Html> charts = new ArrayList<>();
    curves.values().stream().limit(MOST_DRAWN).forEach(points -> charts.add(draw(results, points)));
    return Optional.of(
        Html.join(
            List.of(
                Html.note(
                    "The coefficients of a spline or a polynomial mean little one by one; read its"
                        + " curve, and its test in terms.csv."
                        + (results.termTests.isEmpty()
                            ? ""
                            : " These come from one model for all rows, which ignores the strata.")
                        + (curves.size() > MOST_DRAWN ? " curves.csv holds further curves." : "")),
                Html.charts(charts))));
  }

  private static Html draw(Results results, List<Row> points) {
    String term = points.get(0).term();
    String variable = points.get(0).text("variable");
    boolean ratios = results.scale() == Scale.EXPONENTIAL;
    Axis across = new Axis(Html.shorten(variable, 40), Scale.PLAIN, column(points, "value"));
    Axis upward =
        new Axis(
            ratios ? results.measure() + " against the average" : "Difference from the average",
            results.scale(),
            DoubleStream.concat(column(points, "conf_low"), column(points, "conf_high")));
    Chart chart = new Chart(term, across, Chart.margin(upward.ticks.values().stream()), HEIGHT);
    chart.drawAxis(upward);
    drawBand(chart, upward, points);
    chart.line(
        Mark.MIXED.colour, 1, chart.left, chart.y(upward, 0), Chart.RIGHT, chart.y(upward, 0));
    chart.line(
        Mark.PLAIN.colour,
        2,
        points.stream()
            .flatMapToDouble(
                point ->
                    DoubleStream.of(
                        chart.x(point.number("value")), chart.y(upward, point.number("estimate"))))
            .toArray());
    JsonNode knots = results.model.path("bases").path(term).path("knots");
    for (JsonNode knot : knots) {
      double x = chart.x(knot.asDouble());
      chart.line(Chart.INK, 1.5, x, chart.bottom - 7, x, chart.bottom);
    }
    return chart.figure(
        "curve",
        "The effect of "
            + variable
            + (ratios ? "" : " on the linear predictor")
            + " with the other terms fixed, and its pointwise "
            + results.level()
            + " band."
            + (knots.size() == 0 ? "" : " Marks on the axis are the knots."));
  }

  private static void drawBand(Chart chart, Axis upward, List<Row> points) {
    StringBuilder outline = new StringBuilder();
    for (Row point : points) {
      double x = chart.x(point.number("value"));
      outline.insert(0, corner(x, chart.y(upward, point.number("conf_low"))));
      outline.append(corner(x, chart.y(upward, point.number("conf_high"))));
    }
    Row last = points.get(points.size() - 1);
    chart.shape(
        chart.x(last.number("value")),
        chart.y(upward, last.number("estimate")),
        outline + "z",
        BAND,
        "none");
  }

  private static DoubleStream column(List<Row> points, String name) {
    return points.stream().mapToDouble(point -> point.number(name));
  }

  private static String corner(double x, double y) {
    return String.format(Locale.ROOT, "L%.1f %.1f", x, y);
  }
}
