package org.modac.driver.internal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/** The tables of coefficients and their forest plot. */
final class CoefficientSection {
  private static final int MOST_DRAWN = 40;

  private CoefficientSection() {}

  static Html of(Results results) {
    List<Html> parts = new ArrayList<>();
    boolean adjusted = !results.adjusted.isEmpty();
    if (adjusted) {
      parts.add(
          Html.of(
              "<h3>Allowing for the strata</h3>{}",
              Html.note(
                  "A term that may differ between strata has its mean over them, with an interval"
                      + " that includes their variation. The table is adjusted.csv.")));
    } else if (!results.termTests.isEmpty()) {
      parts.add(Html.note("These come from one model for all rows, which ignores the strata."));
    }
    // A mean over few strata is referred to Student's t, whatever the pooled fit uses.
    String statistic = results.model.path("statistic").asText();
    parts.add(table(results, results.headline(), adjusted ? "z/t" : statistic));
    if (hasNote(results.headline(), "aliased")) {
      parts.add(
          Html.note(
              "Aliased: the term adds nothing to "
                  + (results.determinedByStrata().isEmpty() ? "" : "the strata or to ")
                  + "earlier ones, and was left out."));
    }
    if (hasNote(results.headline(), "separated")) {
      parts.add(
          Html.note(
              "Separated: the estimate is infinite. The value shown is where the passes stopped."));
    }
    List<Row> slopes =
        results.plainSlopes().stream()
            .filter(
                row ->
                    row.text("note").isEmpty()
                        && Double.isFinite(row.number("estimate"))
                        && (!results.isVoting() || row.number("estimate") != 0))
            .collect(Collectors.toList());
    if (!slopes.isEmpty()) {
      parts.add(Html.charts(List.of(forest(results, slopes))));
    }
    if (adjusted) {
      parts.add(
          Html.of(
              "<h3>Pooled, ignoring the strata</h3>{}{}",
              Html.note(
                  "For comparison: one model for all rows, in which differences between strata can"
                      + " pass for effects. The table is coefficients.csv."),
              table(results, results.pooled, statistic)));
    }
    return Html.join(parts);
  }

  private static boolean hasNote(List<Row> rows, String note) {
    return rows.stream().anyMatch(row -> row.text("note").equals(note));
  }

  private static Html table(Results results, List<Row> rows, String statistic) {
    boolean ratios = results.scale() == Scale.EXPONENTIAL;

    List<String> headings = new ArrayList<>(List.of("Term", results.measure()));
    if (!results.isVoting()) {
      headings.addAll(List.of(results.level() + " interval", "p-value"));
    }
    if (ratios) {
      headings.add("Estimate");
    }
    if (!results.isVoting()) {
      headings.addAll(List.of("Std. error", statistic));
    }

    Table table = new Table(headings);
    for (Row row : rows) {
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
            results.adjusted.isEmpty() ? "Forest plot" : "Forest plot, allowing for the strata",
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
            + (results.slopes().stream().anyMatch(results::isCurved)
                ? " Splines and polynomials are left out."
                : "")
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
