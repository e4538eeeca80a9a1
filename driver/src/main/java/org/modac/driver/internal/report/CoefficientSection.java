package org.modac.driver.internal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/** The table of coefficients and their forest plot. */
final class CoefficientSection {
  private static final int MOST_DRAWN = 40;

  private CoefficientSection() {}

  static Html of(Results results) {
    List<Html> parts = new ArrayList<>();
    if (!results.termTests.isEmpty()) {
      parts.add(Html.note("These come from one model for all rows, which ignores the strata."));
    }
    parts.add(table(results));
    if (hasNote(results, "aliased")) {
      parts.add(Html.note("Aliased: the term adds nothing to earlier ones, and was left out."));
    }
    if (hasNote(results, "separated")) {
      parts.add(
          Html.note(
              "Separated: the estimate is infinite. The value shown is where the passes stopped."));
    }
    List<Row> slopes =
        results.slopes().stream()
            .filter(
                row ->
                    row.text("note").isEmpty()
                        && Double.isFinite(row.number("estimate"))
                        && (!results.isVoting() || row.number("estimate") != 0))
            .collect(Collectors.toList());
    if (!slopes.isEmpty()) {
      parts.add(Html.charts(List.of(forest(results, slopes))));
    }
    return Html.join(parts);
  }

  private static boolean hasNote(Results results, String note) {
    return results.coefficients.stream().anyMatch(row -> row.text("note").equals(note));
  }

  private static Html table(Results results) {
    boolean ratios = results.scale() == Scale.EXPONENTIAL;

    List<String> headings = new ArrayList<>(List.of("Term", results.measure()));
    if (!results.isVoting()) {
      headings.addAll(List.of(results.level() + " interval", "p-value"));
    }
    if (ratios) {
      headings.add("Estimate");
    }
    if (!results.isVoting()) {
      headings.addAll(List.of("Std. error", results.model.path("statistic").asText()));
    }

    Table table = new Table(headings);
    for (Row row : results.coefficients) {
      double estimate = row.number("estimate");
      boolean blank = ratios && (Results.isIntercept(row.term()) || !row.text("note").isEmpty());
      List<Object> cells =
          new ArrayList<>(
              List.of(
                  row.term() + (row.text("note").isEmpty() ? "" : " (" + row.text("note") + ")"),
                  Table.number(blank ? Double.NaN : estimate, results.scale().show(estimate))));
      if (!results.isVoting()) {
        double low = blank ? Double.NaN : row.number("conf_low");
        cells.add(Table.number(low, results.scale().interval(low, row.number("conf_high"))));
        cells.add(Table.probability(row.pValue()));
      }
      if (ratios) {
        cells.add(Table.number(estimate));
      }
      if (!results.isVoting()) {
        cells.add(Table.number(row.number("std_error")));
        cells.add(Table.number(row.number("statistic")));
      }

      table.row(cells.toArray());
    }
    return table.html();
  }

  private static Html forest(Results results, List<Row> slopes) {
    List<Row> shown = Results.clearest(slopes, MOST_DRAWN);
    Axis axis =
        new Axis(
            results.measure(),
            results.scale(),
            shown.stream()
                .flatMapToDouble(
                    row ->
                        DoubleStream.of(
                            0,
                            row.number("estimate"),
                            row.number("conf_low"),
                            row.number("conf_high"))));
    Chart chart =
        new Chart(
            "Forest plot",
            axis,
            Chart.margin(shown.stream().map(Row::term)),
            Chart.height(shown.size()));
    chart.rule(0, "no effect");
    for (int j = 0; j < shown.size(); j++) {
      Row row = shown.get(j);
      double y = chart.row(j, shown.size());
      chart.label(chart.left - 8, y, row.term());
      if (!Double.isNaN(row.number("conf_low"))) {
        chart.interval(row.number("conf_low"), row.number("conf_high"), y, Mark.PLAIN);
      }
      if (Findings.isClear(results, row)) {
        chart.mark(chart.x(row.number("estimate")), y, Mark.PLAIN);
      } else {
        chart.hollow(chart.x(row.number("estimate")), y, Mark.PLAIN);
      }
    }
    return chart.figure(
        "forest",
        (results.isVoting()
                ? "The terms that the vote kept."
                : "Estimates with "
                    + results.level()
                    + " intervals; a mark is filled where the interval excludes no effect.")
            + " Each term is in its own units, so sizes need not be comparable."
            + (shown.size() < slopes.size()
                ? " Shown: "
                    + (results.isVoting() ? "the first " : "the clearest ")
                    + shown.size()
                    + " of "
                    + Numbers.whole(slopes.size())
                    + " terms."
                : ""));
  }
}
