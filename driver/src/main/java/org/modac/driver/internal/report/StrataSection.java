package org.modac.driver.internal.report;

import java.util.ArrayList;
import java.util.List;
import org.modac.solver.internal.condition.Vocabulary;

/** The part of the page on how the strata differ, and which of them share an effect. */
final class StrataSection {
  private static final int MOST_GROUPS = 40;
  private static final int MOST_MEMBERS = 30;

  private StrataSection() {}

  static Html of(Results results, List<Term> terms) {
    List<Html> parts = new ArrayList<>();
    if (!results.equality.isEmpty()) {
      parts.add(Html.of("<p>A small p-value says that a term is not the same in all strata.</p>"));
      Html tests = tests("Term", "term", results.equality);
      parts.add(
          results.path.size() > 1
              ? Html.charts(List.of(tests, StrataCharts.criterion(results)))
              : tests);
    }
    if (results.model.path("centers").size() > 0) {
      List<String> centres = new ArrayList<>();
      results
          .model
          .get("centers")
          .fieldNames()
          .forEachRemaining(
              name ->
                  centres.add(
                      name
                          + " = "
                          + Numbers.round(results.model.get("centers").get(name).asDouble())));
      parts.add(
          Html.note(
              "In this section an intercept describes a row at the factors’ reference levels and at"
                  + " the means: "
                  + Vocabulary.list(centres)
                  + "."));
    }
    if (!results.path.isEmpty()) {
      parts.add(
          Html.note(
              "Fused values are shrunk towards each other; refitted values are free of the penalty."
                  + " "
                  + (results.isSet("honest")
                      ? "Honest intervals allow for the groups having been found in the same data."
                      : "Neither has an interval, because the groups were found in the same data;"
                          + " --honest gives intervals that allow for this.")));
    }
    if (results.path.size() == 1) {
      parts.add(
          Html.note(
              "There is only one penalty, λ = "
                  + Numbers.round(results.lambda())
                  + ", and so no path, fusogram or criterion curve."));
    }
    if (terms.size() < results.termTests.size()) {
      parts.add(
          Html.note(
              "Below are the "
                  + terms.size()
                  + " of "
                  + Numbers.whole(results.termTests.size())
                  + " terms that differ most clearly. The CSV files hold them all."));
    }
    terms.forEach(term -> parts.add(describe(results, term)));
    return Html.join(parts);
  }

  /** Returns a table of χ² tests, named by one column of their file. */
  static Html tests(String heading, String column, List<Row> tests) {
    Table table = new Table(heading, "χ²", "df", "p-value");
    tests.forEach(
        test ->
            table.row(
                test.text(column),
                Table.number(test.number("statistic")),
                Table.whole(test.number("df")),
                Table.probability(test.pValue())));
    return table.html();
  }

  private static Html describe(Results results, Term term) {
    List<Html> charts = new ArrayList<>(List.of(StrataCharts.intervals(results, term)));
    if (results.path.size() > 1) {
      charts.add(Fusogram.draw(results, term));
      charts.add(StrataCharts.solutions(results, term));
    }
    List<Row> groups = results.groups.get(term.name);
    return groups == null
        ? Html.of("<h3>{}</h3>{}", term.name, Html.charts(charts))
        : Html.of(
            "<h3>{}: {}</h3>{}{}{}",
            term.name,
            Numbers.count(groups.size(), "group", "groups"),
            Html.note(results.measure(term.name) + " in each group:"),
            groups(results, term, groups),
            Html.charts(charts));
  }

  private static Html groups(Results results, Term term, List<Row> groups) {
    Scale scale = results.scale(term.name);
    List<String> headings =
        new ArrayList<>(List.of("Group", "Strata", "Fused", "Refitted", "Rows"));
    if (results.isSet("honest")) {
      headings.add("Honest " + results.level() + " interval");
    }
    Table table = new Table(headings).withProse(1);
    for (Row group : groups.subList(0, Math.min(groups.size(), MOST_GROUPS))) {
      int number = (int) group.number("group");
      List<Object> cells =
          new ArrayList<>(
              List.of(
                  Html.of("<td data-v=\"{}\">{} {}</td>", number, Mark.of(number).legend(), number),
                  groups.size() == 1
                      ? "all"
                      : term.members(
                          number, term.strata.size() > Chart.LABELLED ? 6 : MOST_MEMBERS),
                  Table.number(group.number("estimate"), scale.show(group.number("estimate"))),
                  Table.number(
                      group.number("refitted_estimate"),
                      scale.show(group.number("refitted_estimate"))),
                  Table.whole(group.number("rows"))));
      if (results.isSet("honest")) {
        cells.add(
            Table.number(
                group.number("conf_low"),
                scale.interval(group.number("conf_low"), group.number("conf_high"))));
      }
      table.row(cells.toArray());
    }
    return Html.of(
        "{}{}",
        table.html(),
        groups.size() > MOST_GROUPS
            ? Html.note(
                "These are the first " + MOST_GROUPS + " groups; groups.csv holds them all.")
            : "");
  }
}
