package org.modac.driver.internal.report;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.modac.solver.internal.variation.Variation.Pattern;

/** How each term differs between the strata, in sentences. */
final class StrataFindings {
  private static final int MOST_GROUPS = 4;
  private static final int MOST_MEMBERS = 6;
  private static final int MANY_STRATA = 30;

  private final Results results;
  private final Term term;
  private final Scale scale;
  private final String measure;

  /** Null without fusion. */
  private final List<Row> groups;

  private StrataFindings(Results results, Term term) {
    this.results = results;
    this.term = term;
    scale = results.scale(term.name);
    measure = results.measure(term.name).toLowerCase(Locale.ROOT);
    groups = results.groups.get(term.name);
  }

  static Html of(Results results, List<Term> terms) {
    List<Html> items =
        terms.stream()
            .map(term -> new StrataFindings(results, term).sentences())
            .collect(Collectors.toList());
    return Html.of(
        "<p>Across the {}{}{}:</p>{}{}",
        Numbers.count(results.model.path("strata").asLong(), "stratum", "strata"),
        results.option("strata").isEmpty() ? "" : " of " + results.option("strata"),
        terms.size() < results.termTests.size()
            ? ", for the " + terms.size() + " terms that differ most clearly"
            : "",
        Html.list(items),
        results.groups.isEmpty() || results.isMarginal()
            ? ""
            : Html.note(
                "The groups’ values are refitted without the penalty."
                    + (results.model.path("strata").asLong() > MANY_STRATA
                        ? " With this many strata the path tends to leave too many groups; compare"
                            + " with --criterion marginal."
                        : "")));
  }

  private Html sentences() {
    if (groups == null) {
      return Html.of(
          "{} {} ({}).",
          name(),
          Double.isNaN(term.test.pValue())
              ? "cannot be compared"
              : differs() ? "differs" : "shows no clear difference",
          test());
    }
    if (!results.isMarginal()) {
      return byPath();
    }
    if (term.verdict.pattern == Pattern.SAME) {
      return Html.of(
          "{} is <b>the same in all strata</b>, as far as the data tell: {} {}. {}{}",
          name(),
          measure,
          value(0),
          equality(false),
          allowance());
    }
    return term.verdict.pattern == Pattern.SPREAD
        ? Html.of(
            "{} varies in <b>a continuous spread</b>: {}. Its groups are only bands of that spread."
                + " {}",
            name(),
            spread(),
            equality(true))
        : Html.of(
            "{} falls into <b>{} groups</b>{}. {}{}",
            name(),
            groups.size(),
            extremes(),
            equality(true),
            members());
  }

  private Html byPath() {
    return groups.size() == 1
        ? Html.of(
            "{} is fused into one value for all: {} {}. {}{}",
            name(),
            measure,
            value(0),
            equality(false),
            secondOpinion())
        : Html.of(
            "{} falls into {} groups{}. {}{}{}",
            name(),
            Numbers.whole(groups.size()),
            extremes(),
            equality(true),
            secondOpinion(),
            members());
  }

  private String secondOpinion() {
    if (term.verdict == null) {
      return "";
    }
    boolean spread = term.verdict.pattern == Pattern.SPREAD;
    return " As a second opinion, marginal likelihood "
        + (!spread && term.verdict.groups == groups.size() ? "also finds " : "instead finds ")
        + (term.verdict.pattern == Pattern.SAME ? "it " : "")
        + term.verdict.words()
        + (spread ? ": " + spread() : "")
        + ".";
  }

  private String spread() {
    return measure
        + " "
        + scale.show(term.verdict.mean)
        + " on average, and "
        + term.verdict.range(scale, term.verdict.tau)
        + " in "
        + Verdict.MOST
        + " of the strata (standard deviation τ = "
        + deviation(term.verdict.tau)
        + ")";
  }

  /** Finding no difference does not prove that there is none, so τ's upper limit is given. */
  private String allowance() {
    return Double.isFinite(term.verdict.tauHigh)
        ? " The data still allow a standard deviation between strata of up to "
            + deviation(term.verdict.tauHigh)
            + ", which would spread "
            + Verdict.MOST
            + " of them from "
            + term.verdict.range(scale, term.verdict.tauHigh)
            + "."
        : " The data put no limit on how much the strata might differ.";
  }

  private String deviation(double tau) {
    return Numbers.round(tau, 2) + (scale == Scale.EXPONENTIAL ? " on the log scale" : "");
  }

  private Html name() {
    return term.name.equals("(Intercept)")
        ? Html.of(
            "<b>The baseline</b> (intercept{})",
            results.model.path("centers").size() > 0 ? ", at the covariates’ means" : "")
        : Html.of(
            Results.isIntercept(term.name) ? "<b>{}</b>" : "The effect of <b>{}</b>", term.name);
  }

  private boolean differs() {
    return Findings.isClear(results, term.test);
  }

  /** Says whether the test of equality bears out a finding that the term varies, or does not. */
  private String equality(boolean varies) {
    if (Double.isNaN(term.test.pValue())) {
      return "No test of equality is possible.";
    }
    String outcome =
        differs()
            ? varies
                ? "The test of equality also finds differences"
                : "Yet the test of equality finds differences"
            : "The test of equality finds no clear difference"
                + (varies ? ", so the groups may be noise" : "");
    return outcome + " (" + test() + ").";
  }

  private String test() {
    String kind = StrataSection.kind(term.test);
    return (kind.isEmpty() ? "" : kind + " test, ") + Numbers.pValue(term.test.pValue());
  }

  private String value(int group) {
    double value =
        groups.get(group).number(results.isMarginal() ? "estimate" : "refitted_estimate");
    return Double.isNaN(value)
        ? "not estimable"
        : scale.show(value) + StrataSection.caveat(results, groups.get(group));
  }

  private String extremes() {
    return groups.size() > MOST_GROUPS
        ? ", whose " + measure + " runs from " + value(0) + " to " + value(groups.size() - 1)
        : "";
  }

  private Html members() {
    return groups.size() > MOST_GROUPS
        ? Html.of("")
        : Html.list(
            IntStream.range(0, groups.size())
                .mapToObj(
                    g ->
                        Html.of(
                            "{} {} in {}",
                            results.measure(term.name),
                            value(g),
                            term.members(g + 1, MOST_MEMBERS)))
                .collect(Collectors.toList()));
  }
}
