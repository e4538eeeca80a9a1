package org.modac.driver.internal.report;

import java.util.ArrayList;
import java.util.List;
import org.modac.solver.internal.condition.Vocabulary;
import org.modac.solver.internal.variation.Variation.Pattern;

/** The part of the page on how the strata differ, and which of them share an effect. */
final class StrataSection {
  private static final int MOST_GROUPS = 40;
  private static final int MOST_MEMBERS = 30;

  private StrataSection() {}

  static Html of(Results results, List<Term> terms) {
    List<Html> parts = new ArrayList<>();
    if (!results.verdicts.isEmpty()) {
      parts.add(verdicts(results));
    }
    if (!results.equality.isEmpty()) {
      parts.add(
          Html.of(
              "<p>Tests of equality: a small p-value says that a term is not the same in all strata.</p>"));
      Html tests = tests("Term", "term", results.equality);
      parts.add(
          results.path.size() > 1 && !results.isMarginal()
              ? Html.charts(List.of(tests, StrataCharts.criterion(results)))
              : tests);
      if (results.equality.stream().anyMatch(test -> kind(test).equals("score"))) {
        parts.add(
            Html.note(
                "A Wald test compares the strata’s own estimates. A score test needs none, and so"
                    + " includes strata that cannot estimate the term alone."));
      }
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
              "Among the strata an intercept describes a row at the factors’ reference levels and at"
                  + " the means: "
                  + Vocabulary.list(centres)
                  + "."));
    }
    if (results.isMarginal()) {
      parts.add(
          Html.note(
              results.isSet("honest")
                  ? "Honest intervals allow for the groups having been found in the same data."
                  : "A group’s value has no interval, because the groups were found in the same"
                      + " data; --honest gives intervals that allow for this."));
    } else if (!results.path.isEmpty()) {
      parts.add(
          Html.note(
              "Fused values are shrunk towards each other; refitted values are free of the penalty."
                  + " "
                  + (results.isSet("honest")
                      ? "Honest intervals allow for the groups having been found in the same data."
                      : "Neither has an interval, because the groups were found in the same data;"
                          + " --honest gives intervals that allow for this.")));
    }
    if (results.path.size() == 1 && !results.isMarginal()) {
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

  private static Html verdicts(Results results) {
    Table table =
        new Table("Term", "Verdict", "τ", results.level() + " interval of τ").withProse(1);
    for (Verdict verdict : results.verdicts.values()) {
      table.row(
          verdict.term,
          verdict.words(),
          Table.number(verdict.tau),
          Table.number(verdict.tauLow, Scale.PLAIN.interval(verdict.tauLow, verdict.tauHigh)));
    }
    return Html.of(
        "<p>{} τ is the standard deviation between strata in a normal random-effects fit{}.</p>{}",
        results.isMarginal()
            ? "Marginal likelihood chooses between one value, a few groups and a continuous spread."
            : "The verdicts of marginal likelihood are a second opinion; the groups below come from"
                + " the fused lasso.",
        results.scale() == Scale.EXPONENTIAL ? ", on the log scale" : "",
        table.html());
  }

  /** Flags a marginal group whose rows give no finite estimate, so that a ridge sets its value. */
  static String caveat(Results results, Row group) {
    return results.isMarginal() && Double.isNaN(group.number("refitted_estimate"))
        ? " (size not estimable)"
        : "";
  }

  /** Returns "Wald" or "score", or nothing if the file does not say. */
  static String kind(Row test) {
    return test.text("test").equals("wald") ? "Wald" : test.text("test");
  }

  /** Returns a table of χ² tests, named by one column of their file. */
  static Html tests(String heading, String column, List<Row> tests) {
    boolean named = tests.stream().anyMatch(test -> !kind(test).isEmpty());
    List<String> headings = new ArrayList<>(List.of(heading, "χ²", "df", "p-value"));
    if (named) {
      headings.add("Test");
    }
    Table table = new Table(headings);
    for (Row test : tests) {
      List<Object> cells =
          List.of(
              test.text(column),
              Table.number(test.number("statistic")),
              Table.whole(test.number("df")),
              Table.probability(test.pValue()),
              kind(test));
      table.row(cells.subList(0, headings.size()).toArray());
    }
    return table.html();
  }

  private static Html describe(Results results, Term term) {
    List<Row> groups = results.groups.get(term.name);
    if (groups == null) {
      return Html.of(
          "<h3>{}</h3>{}", term.name, Html.charts(List.of(StrataCharts.intervals(results, term))));
    }
    List<Html> charts =
        new ArrayList<>(
            results.isMarginal()
                ? List.of(ShrunkenChart.draw(results, term), DistributionChart.draw(results, term))
                : List.of(StrataCharts.intervals(results, term)));
    if (results.path.size() > 1) {
      charts.add(Fusogram.draw(results, term));
      charts.add(StrataCharts.solutions(results, term));
    }
    boolean bands = results.isMarginal() && term.verdict.pattern == Pattern.SPREAD;
    return Html.of(
        "<h3>{}: {}</h3>{}{}{}",
        term.name,
        results.isMarginal()
            ? term.verdict.words()
            : Numbers.count(groups.size(), "group", "groups"),
        Html.note(
            results.measure(term.name)
                + (bands
                    ? " in bands of the spread. They are not distinct groups; for one stratum, take"
                        + " its shrunken estimate from fused.csv."
                    : " in each group:")),
        groups(results, term, groups, bands ? "Band" : "Group"),
        Html.charts(charts));
  }

  private static Html groups(Results results, Term term, List<Row> groups, String heading) {
    Scale scale = results.scale(term.name);
    List<String> headings = new ArrayList<>(List.of(heading, "Strata"));
    headings.addAll(results.isMarginal() ? List.of("Value") : List.of("Fused", "Refitted"));
    headings.add("Rows");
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
                  Table.number(
                      group.number("estimate"),
                      scale.show(group.number("estimate")) + caveat(results, group))));
      if (!results.isMarginal()) {
        double refitted = group.number("refitted_estimate");
        cells.add(Table.number(refitted, scale.show(refitted)));
      }
      cells.add(Table.whole(group.number("rows")));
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
