package org.modac.driver.internal.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.modac.solver.internal.condition.Vocabulary;

/** What the fit found, in sentences. */
final class Findings {
  private static final int MOST_TERMS = 6;
  private static final int MOST_GROUPS = 4;
  private static final int MOST_WARNINGS = 50;
  private static final int MANY_TERMS = 20;
  private static final int MANY_STRATA = 30;

  private Findings() {}

  static Html of(Results results, List<Term> terms) {
    List<Html> parts = new ArrayList<>();
    if (!results.model.path("converged").asBoolean() && !results.isVoting()) {
      parts.add(
          Html.of(
              "<p><b>These estimates may differ from those of the full-data fit:</b> the passes did"
                  + " not reach it.</p>"));
    }
    parts.add(effects(results));
    if (!results.equality.isEmpty()) {
      parts.add(strata(results, terms));
    }
    if (results.model.has("mcar_test")) {
      double p = results.model.get("mcar_test").path("p_value").asDouble(Double.NaN);
      parts.add(
          Html.of(
              "<p>The Chen–Little test finds {} that visits are missing completely at random"
                  + " ({}).</p>",
              p < 1 - results.confidence()
                  ? "evidence against the assumption"
                  : "no clear evidence against the assumption",
              Numbers.pValue(p)));
    }
    List<String> warnings = Results.texts(results.model.path("warnings"));
    if (!warnings.isEmpty()) {
      parts.add(
          Html.of(
              "<div class=\"warnings\"><p><b>{}</b></p>{}{}</div>",
              Numbers.count(warnings.size(), "warning", "warnings"),
              Html.list(
                  warnings.stream()
                      .limit(MOST_WARNINGS)
                      .map(warning -> Html.of("{}", warning))
                      .collect(Collectors.toList())),
              warnings.size() > MOST_WARNINGS ? Html.note("model.json holds the rest.") : ""));
    }
    return Html.join(parts);
  }

  static boolean isClear(Results results, Row test) {
    return test.pValue() < 1 - results.confidence();
  }

  private static String names(List<Row> rows) {
    return Vocabulary.list(rows.stream().map(Row::term).collect(Collectors.toList()));
  }

  private static Html effects(Results results) {
    List<Row> slopes = results.slopes();
    if (slopes.isEmpty()) {
      return Html.of("<p>The model has no term but the intercept.</p>");
    }
    if (results.isVoting()) {
      List<Row> kept =
          slopes.stream()
              .filter(row -> Math.abs(row.number("estimate")) > 0)
              .collect(Collectors.toList());
      return Html.of(
          "<p>The blocks voted to keep {} of {}{}. Voting gives no intervals and no tests.</p>",
          kept.size(),
          Numbers.count(slopes.size(), "term", "terms"),
          kept.isEmpty() ? "" : ": " + names(kept));
    }
    List<Row> clear =
        slopes.stream()
            .filter(row -> isClear(results, row))
            .sorted(Comparator.comparingDouble(row -> -Math.abs(row.number("statistic"))))
            .collect(Collectors.toList());
    List<Row> unclear =
        slopes.stream()
            .filter(row -> !Double.isNaN(row.pValue()) && !isClear(results, row))
            .collect(Collectors.toList());
    List<Row> untested =
        slopes.stream().filter(row -> Double.isNaN(row.pValue())).collect(Collectors.toList());
    List<Html> items =
        clear.stream()
            .limit(MOST_TERMS)
            .map(row -> effect(results, row))
            .collect(Collectors.toCollection(ArrayList::new));
    if (clear.size() > MOST_TERMS) {
      items.add(Html.of("Also clear: {}.", names(clear.subList(MOST_TERMS, clear.size()))));
    }
    if (!unclear.isEmpty()) {
      items.add(
          Html.of(
              "No clear association, which does not prove that there is none: {}.",
              names(unclear)));
    }
    if (!untested.isEmpty()) {
      items.add(Html.of("Could not be tested: {}.", names(untested)));
    }
    int tested = clear.size() + unclear.size();
    return Html.of(
        "<p>{}{} of {} {} a clear association with the outcome (p&#160;&lt;&#160;{}).{}</p>{}{}",
        results.termTests.isEmpty() ? "" : "Over all strata together, ",
        Numbers.whole(clear.size()),
        Numbers.count(slopes.size(), "term", "terms"),
        clear.size() == 1 ? "shows" : "show",
        Numbers.tick(1 - results.confidence()),
        tested < MANY_TERMS
            ? ""
            : " If none mattered, chance alone would give about "
                + Numbers.whole(tested * (1 - results.confidence()))
                + ".",
        Html.list(items),
        Html.note(
            "An effect is for one unit more of a number, or for a level against its factor’s"
                + " reference level, with the other terms fixed."
                + (slopes.stream().anyMatch(row -> row.term().contains(":"))
                    ? " A term that is also in an interaction has this effect where its partners"
                        + " are zero or at their reference levels."
                    : "")));
  }

  private static Html effect(Results results, Row row) {
    double estimate = row.number("estimate");
    String direction = estimate > 0 ? "higher" : "lower";
    String interval =
        results.level()
            + " interval "
            + results.scale().interval(row.number("conf_low"), row.number("conf_high"));
    if (results.scale() == Scale.PLAIN) {
      return Html.of(
          "<b>{}</b> goes with a mean that is {} {} ({}).",
          row.term(),
          Numbers.round(Math.abs(estimate)),
          direction,
          interval);
    }
    String change =
        Math.abs(estimate) > Math.log(estimate > 0 ? 2 : 20)
            ? Numbers.round(Math.exp(estimate), 2) + " times the"
            : (results.quantity().equals("odds") ? "" : "a ")
                + Numbers.round(100 * Math.abs(Math.expm1(estimate)), 2)
                + "% "
                + direction;
    return Html.of(
        "<b>{}</b> goes with {} {} (ratio {}, {}).",
        row.term(),
        change,
        results.quantity(),
        results.scale().show(estimate),
        interval);
  }

  private static Html strata(Results results, List<Term> terms) {
    List<Html> items =
        terms.stream().map(term -> differences(results, term)).collect(Collectors.toList());
    return Html.of(
        "<p>Across the {}{}{}:</p>{}{}",
        Numbers.count(results.model.path("strata").asLong(), "stratum", "strata"),
        results.option("strata").isEmpty() ? "" : " of " + results.option("strata"),
        terms.size() < results.termTests.size()
            ? ", for the " + terms.size() + " terms that differ most clearly"
            : "",
        Html.list(items),
        results.groups.isEmpty()
            ? ""
            : Html.note(
                "These values are refitted without the penalty."
                    + (terms.get(0).strata.size() > MANY_STRATA && !results.isSet("regroup")
                        ? " With this many strata the path tends to leave too many groups; compare"
                            + " with --regroup."
                        : "")));
  }

  private static Html differences(Results results, Term term) {
    Html name =
        term.name.equals("(Intercept)")
            ? Html.of("<b>The baseline</b> (intercept)")
            : Html.of(
                Results.isIntercept(term.name) ? "<b>{}</b>" : "The effect of <b>{}</b>",
                term.name);
    boolean differs = isClear(results, term.test);
    String p = Numbers.pValue(term.test.pValue());
    List<Row> groups = results.groups.get(term.name);
    if (groups == null) {
      return Html.of(
          "{} {} ({}).",
          name,
          Double.isNaN(term.test.pValue())
              ? "cannot be compared"
              : differs ? "differs" : "shows no clear difference",
          p);
    }
    List<String> values =
        groups.stream()
            .map(group -> results.scale(term.name).show(group.number("refitted_estimate")))
            .collect(Collectors.toList());
    String measure = results.measure(term.name).toLowerCase(Locale.ROOT);
    if (groups.size() == 1) {
      return Html.of(
          "{} is fused into one value for all: {} {}. {} ({}).",
          name,
          measure,
          values.get(0),
          differs
              ? "Yet the test of equality finds differences"
              : "The test of equality finds no clear difference",
          p);
    }
    String verdict =
        differs
            ? "The test of equality also finds differences"
            : "The test of equality finds no clear difference, so the groups may be noise";
    if (groups.size() > MOST_GROUPS) {
      return Html.of(
          "{} falls into {} groups, whose {} runs from {} to {}. {} ({}).",
          name,
          Numbers.whole(groups.size()),
          measure,
          values.get(0),
          values.get(values.size() - 1),
          verdict,
          p);
    }
    return Html.of(
        "{} falls into {} groups. {} ({}).{}",
        name,
        groups.size(),
        verdict,
        p,
        Html.list(
            IntStream.range(0, groups.size())
                .mapToObj(
                    g ->
                        Html.of(
                            "{} {} in {}",
                            results.measure(term.name),
                            values.get(g),
                            term.members(g + 1, 6)))
                .collect(Collectors.toList())));
  }
}
