package org.modac.driver.internal.report;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.modac.driver.internal.report.Term.Stratum;
import org.modac.solver.ModacException;
import org.modac.solver.internal.inference.Reference;
import org.modac.solver.internal.mixed.Mixed;

/** What the page says of a mixed model's random terms. */
final class RandomSection {
  private RandomSection() {}

  /** Returns words such as "65 groups of school". */
  static String groups(Results results) {
    JsonNode random = results.model.get("random");
    return Numbers.count(random.path("groups").asLong(), "group", "groups")
        + " of "
        + random.path("group").asText();
  }

  private static boolean isRestricted(Results results) {
    return results.model.get("random").path("method").asText().equals("reml");
  }

  /** Returns the sentences that follow those on the fixed effects; none for other models. */
  static List<Html> findings(Results results) {
    if (!results.isMixed()) {
      return List.of();
    }
    return List.of(
        results.scale() == Scale.PLAIN ? Html.of("") : Html.note(conditional(results)),
        Html.of(
            "<p>Between the {}:</p>{}",
            groups(results),
            Html.list(
                results.random.stream()
                    .limit(Report.TERMS_DRAWN)
                    .map(term -> finding(results, term))
                    .collect(Collectors.toList()))));
  }

  private static String conditional(Results results) {
    return results.measure()
        + "s are conditional on "
        + results.model.get("random").path("group").asText()
        + ": they hold within a group, not averaged over the groups.";
  }

  private static Html finding(Results results, Verdict term) {
    String interval = level(results) + " interval " + interval(term);
    if (term.tau == 0) {
      return Html.of(
          "<b>{}</b> has an estimated standard deviation of zero{} ({}).",
          term.term,
          onScale(results),
          interval);
    }
    return Html.of(
        "<b>{}</b> varies with a standard deviation of {}{} ({}).{}",
        term.term,
        Numbers.round(term.tau),
        onScale(results)
            + (Results.isIntercept(term.term) && results.random.size() > 1
                ? ", where the other random terms’ columns are zero"
                : ""),
        interval,
        Double.isNaN(term.mean) || Results.isIntercept(term.term)
            ? ""
            : " By that estimate, "
                + Verdict.MOST
                + " of groups have "
                + (results.scale() == Scale.PLAIN ? "an effect" : "a ratio")
                + " from "
                + term.range(results.scale(), term.tau)
                + ".");
  }

  private static String level(Results results) {
    return Numbers.tick(
            100 * results.model.get("random").path("confidence").asDouble(Mixed.DEFAULT_CONFIDENCE))
        + "%";
  }

  private static String onScale(Results results) {
    return results.scale() == Scale.PLAIN ? "" : " in the log " + results.quantity();
  }

  private static String interval(Verdict term) {
    if (Double.isNaN(term.tauLow)) {
      return "unknown";
    }
    return Double.isFinite(term.tauHigh)
        ? Scale.PLAIN.interval(term.tauLow, term.tauHigh)
        : "from " + Numbers.round(term.tauLow) + ", with no upper limit found";
  }

  static Html noteOnFixedEffects(Results results) {
    return Html.note(
        (isRestricted(results)
                ? "P-values and intervals use t with Satterthwaite’s degrees of freedom, which coefficients.csv gives for each term."
                : "P-values and intervals use the normal distribution (Wald’s z).")
            + (results.scale() == Scale.PLAIN ? "" : " " + conditional(results)));
  }

  static Html of(Results results) throws IOException {
    JsonNode random = results.model.get("random");
    List<Html> parts = new ArrayList<>();
    parts.add(
        Html.of(
            "<p>Standard deviations{} between the {}, by {}, with profile-likelihood intervals.{}</p>",
            onScale(results),
            groups(results),
            isRestricted(results)
                ? "restricted maximum likelihood (REML)"
                : "maximum likelihood with Laplace’s approximation",
            random.path("singular").asBoolean()
                ? " The fit is singular: a variance is zero, or some random terms are perfectly correlated."
                : ""));
    parts.add(deviations(results));
    if (random.path("correlations").size() > 0) {
      parts.add(correlations(random.get("correlations")));
    }
    parts.add(Html.charts(caterpillars(results)));
    parts.add(
        Html.note(
            "The standard deviations are in variation.csv, and every group’s effects in random.csv."
                + (results.random.stream().anyMatch(term -> term.tau == 0)
                    ? " A term that does not vary has no chart."
                    : "")));
    return Html.join(parts);
  }

  private static Html deviations(Results results) {
    Table table = new Table("Term", "Std. deviation", level(results) + " interval", "Variance");
    for (Verdict term : results.random) {
      table.row(
          term.term,
          Table.number(term.tau),
          Table.number(term.tauLow, interval(term)),
          Table.number(term.tau * term.tau));
    }
    double residual = results.model.get("random").path("residual_sd").asDouble(Double.NaN);
    if (!Double.isNaN(residual)) {
      table.row(
          "Residual",
          Table.number(residual),
          Table.number(Double.NaN),
          Table.number(residual * residual));
    }
    return table.html();
  }

  private static Html correlations(JsonNode pairs) {
    Table table = new Table("Terms", "Correlation");
    for (JsonNode pair : pairs) {
      double value = pair.path("correlation").asDouble(Double.NaN);
      table.row(
          String.join(" and ", Results.texts(pair.path("terms"))),
          Double.isNaN(value) ? "undefined" : Table.number(value));
    }
    return table.html();
  }

  private static List<Html> caterpillars(Results results) throws IOException {
    Map<String, List<Stratum>> effects = new LinkedHashMap<>();
    results.random.stream()
        .filter(term -> term.tau > 0)
        .limit(Report.TERMS_DRAWN)
        .forEach(term -> effects.put(term.term, new ArrayList<>()));
    double critical = Reference.NORMAL.criticalValue(results.confidence());
    results.scan(
        Report.RANDOM,
        row -> {
          if (effects.containsKey(row.term())) {
            effects.get(row.term()).add(new Stratum(row, critical));
          }
        });
    if (effects.values().stream().anyMatch(List::isEmpty)) {
      throw new ModacException(
          "random.csv is missing or lacks a random term; restore the folder, or fit again.");
    }
    List<Html> charts = new ArrayList<>();
    effects.forEach(
        (term, groups) ->
            charts.add(
                ShrunkenChart.drawEffects(results, term, "Departure" + onScale(results), groups)));
    return charts;
  }
}
