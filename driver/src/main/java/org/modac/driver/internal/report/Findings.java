package org.modac.driver.internal.report;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.modac.solver.internal.condition.Vocabulary;
import org.modac.solver.internal.variation.Variation.Pattern;

/** What the fit found, in sentences. */
final class Findings {
  private static final int MOST_TERMS = 6;
  private static final int MOST_WARNINGS = 50;
  private static final int MANY_TERMS = 20;

  private Findings() {}

  static Html of(Results results, List<Term> terms) throws IOException {
    List<Html> parts = new ArrayList<>();
    boolean converged = results.model.path("converged").asBoolean();
    if (!converged && results.isRunningTotal()) {
      parts.add(
          Html.of(
              "<p>This is a running total. Earlier rows count through their summaries, so the"
                  + " estimates approximate those of one fit of all rows.</p>"));
    } else if (!converged && !results.isVoting()) {
      parts.add(
          Html.of(
              "<p><b>These estimates may differ from those of the full-data fit:</b> the passes did"
                  + " not reach it.</p>"));
    }
    if (results.slopes().isEmpty()) {
      parts.add(Html.of("<p>The model has no term but the intercept.</p>"));
    } else if (results.isVoting()) {
      parts.add(vote(results));
    } else {
      CurveFindings.of(results).ifPresent(parts::add);
      if (!results.plainSlopes().isEmpty()) {
        parts.add(effects(results));
      }
    }
    parts.addAll(RandomSection.findings(results));
    if (!results.equality.isEmpty()) {
      parts.add(StrataFindings.of(results, terms));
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

  /** Tells whether a term's estimate is the mean of effects that were found to differ. */
  private static boolean varies(Results results, String term) {
    Verdict verdict = results.verdicts.get(term);
    return verdict != null
        ? verdict.pattern != Pattern.SAME
        : results.isMean(term)
            && results.termTests.stream()
                .anyMatch(test -> test.term().equals(term) && isClear(results, test));
  }

  private static String names(List<Row> rows) {
    return Vocabulary.list(rows.stream().map(Row::term).collect(Collectors.toList()));
  }

  private static Html vote(Results results) {
    List<Row> slopes = results.slopes();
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

  private static Html effects(Results results) {
    List<Row> slopes = results.plainSlopes();
    String other = slopes.size() < results.slopes().size() ? "other " : "";
    List<Row> clear =
        slopes.stream()
            .filter(row -> isClear(results, row))
            .sorted(Comparator.comparingDouble(row -> -Math.abs(row.number("statistic"))))
            .collect(Collectors.toList());
    Map<Boolean, List<Row>> unclearByVariation =
        slopes.stream()
            .filter(row -> !Double.isNaN(row.pValue()) && !isClear(results, row))
            .collect(Collectors.partitioningBy(row -> varies(results, row.term())));
    List<Row> unclear = unclearByVariation.get(false);
    List<Row> mixed = unclearByVariation.get(true);
    List<Row> determined = results.determinedByStrata();
    List<Row> untested =
        slopes.stream()
            .filter(row -> Double.isNaN(row.pValue()) && !determined.contains(row))
            .collect(Collectors.toList());
    List<Html> items =
        clear.stream()
            .limit(MOST_TERMS)
            .map(row -> effect(results, row))
            .collect(Collectors.toCollection(ArrayList::new));
    if (clear.size() > MOST_TERMS) {
      items.add(Html.of("Also clear: {}.", names(clear.subList(MOST_TERMS, clear.size()))));
    }
    if (!mixed.isEmpty()) {
      items.add(
          Html.of(
              "No clear association on average, but the effect differs between strata: {}.",
              names(mixed)));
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
    if (!determined.isEmpty()) {
      items.add(Html.of("Cannot be told apart from the strata: {}.", names(determined)));
    }
    int tested = clear.size() + unclear.size() + mixed.size();
    return Html.of(
        "<p>{}{} of {} {} a clear association with the outcome (p&#160;&lt;&#160;{}).{}</p>{}{}",
        results.termTests.isEmpty()
            ? ""
            : results.adjusted.isEmpty() ? "Ignoring the strata, " : "Allowing for the strata, ",
        Numbers.whole(clear.size()),
        Numbers.count(slopes.size(), other + "term", other + "terms"),
        clear.size() == 1 || slopes.size() == 1 ? "shows" : "show",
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
                + (results.slopes().stream().anyMatch(row -> row.term().contains(":"))
                    ? " A term that is also in an interaction has this effect where its partners"
                        + " are zero or at their reference levels."
                    : "")));
  }

  private static Html effect(Results results, Row row) {
    double estimate = row.number("estimate");
    String direction = estimate > 0 ? "higher" : "lower";
    String average = results.isMean(row.term()) ? " on average over the strata" : "";
    String interval =
        results.level()
            + " interval "
            + results.scale().interval(row.number("conf_low"), row.number("conf_high"));
    if (results.scale() == Scale.PLAIN) {
      return Html.of(
          "<b>{}</b> goes with a mean that is {} {}{} ({}).",
          row.term(),
          Numbers.round(Math.abs(estimate)),
          direction,
          average,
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
        "<b>{}</b> goes with {} {}{} (ratio {}, {}).",
        row.term(),
        change,
        results.quantity(),
        average,
        results.scale().show(estimate),
        interval);
  }
}
