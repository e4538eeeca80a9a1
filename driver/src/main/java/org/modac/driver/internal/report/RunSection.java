package org.modac.driver.internal.report;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.modac.solver.internal.condition.Vocabulary;

/** The part of the page on the rows, the passes and the measures of fit. */
final class RunSection {
  /** The fields of model.json that other parts of the page show. Any other is listed as a fact. */
  private static final Set<String> SHOWN_ELSEWHERE =
      Set.of(
          "format_version",
          "formula",
          "family",
          "options",
          "response",
          "response_levels",
          "rows_used",
          "rows_missing",
          "rows_skipped",
          "rows_excluded",
          "rows_zero_weight",
          "blocks",
          "passes",
          "converged",
          "steps",
          "statistic",
          "ratio_name",
          "mcar_test",
          "strata",
          "centers",
          "fusion",
          "random",
          "df_method",
          "warnings");

  private static final Map<String, String> NAMES =
      Map.of(
          "aic",
          "AIC",
          "renewal_distance",
          "Rough distance from the fit of all rows, in standard errors",
          "log_likelihood",
          "Log-likelihood",
          "df_residual",
          "Residual degrees of freedom");

  private RunSection() {}

  static Html of(Results results) throws IOException {
    JsonNode model = results.model;
    Table facts = new Table("Fact", "Value").withProse(1);
    facts.row("Rows used", Numbers.whole(model.path("rows_used").asDouble()));
    if (model.path("rows_excluded").asLong() > 0) {
      facts.row("Outside the subset", Numbers.whole(model.path("rows_excluded").asDouble()));
    }
    facts.row("Dropped for missing values", Numbers.whole(model.path("rows_missing").asDouble()));
    facts.row("Skipped as bad", Numbers.whole(model.path("rows_skipped").asDouble()));
    facts.row("Of weight zero", Numbers.whole(model.path("rows_zero_weight").asDouble()));
    model
        .fieldNames()
        .forEachRemaining(
            field -> {
              if (!SHOWN_ELSEWHERE.contains(field) && !model.get(field).isNull()) {
                facts.row(
                    NAMES.getOrDefault(
                        field,
                        Character.toUpperCase(field.charAt(0))
                            + field.substring(1).replace('_', ' ')),
                    show(model.get(field)));
              }
            });
    List<Html> parts =
        new ArrayList<>(
            List.of(
                Html.of("<p>{}</p>", course(results)),
                Html.charts(List.of(facts.html(), steps(model.path("steps"))))));
    if (!results.adjusted.isEmpty()) {
      parts.add(Html.note("The measures of fit and the convergence are those of the pooled fit."));
    }
    List<Row> goodness = results.table("goodness.csv");
    if (!goodness.isEmpty()) {
      parts.add(
          Html.of(
              "<h3>Goodness of fit</h3><p>A small p-value speaks against the model for the"
                  + " mean.</p>{}",
              StrataSection.tests("Stratum", "stratum", goodness)));
    }
    Table options = new Table("Option", "Value").withProse(1);
    model
        .path("options")
        .fieldNames()
        .forEachRemaining(name -> options.row("--" + name, show(model.get("options").get(name))));
    parts.add(
        Html.of("<details><summary>Options of this run</summary>{}</details>", options.html()));
    return Html.join(parts);
  }

  static String show(JsonNode value) {
    if (value.isArray()) {
      List<String> items = new ArrayList<>();
      value.forEach(item -> items.add(item.isArray() ? "(" + show(item) + ")" : show(item)));
      return Vocabulary.list(items);
    }
    if (!value.isNumber()) {
      return value.isObject() ? value.toString() : value.asText();
    }
    double number = value.asDouble();
    return number == Math.rint(number) && Math.abs(number) < 1e15
        ? Numbers.whole(number)
        : Numbers.round(number, Math.abs(number) < 100 ? 4 : 6);
  }

  private static String course(Results results) {
    JsonNode model = results.model;
    return "The result rests on "
        + Numbers.count(model.path("blocks").asLong(), "block", "blocks")
        + " and "
        + Numbers.count(model.path("passes").asLong(), "pass", "passes")
        + " over the rows. "
        + (results.isVoting()
            ? "Voting is not refined towards the full-data fit."
            : model.path("converged").asBoolean()
                ? "It converged: the coefficients are within 0.1 standard error of those that one"
                    + " machine holding all rows would give."
                : results.isRunningTotal()
                    ? "It is a running total by renewable estimation, and the passes are those over the latest rows."
                    : model.path("steps").size() == 0
                        ? "It was not refined towards the full-data fit."
                        : "It did not converge.");
  }

  private static Html steps(JsonNode steps) {
    if (steps.size() == 0) {
      return Html.of("");
    }
    // A step of zero has no logarithm, and a rejected trial has no length.
    double[] logs =
        IntStream.range(0, steps.size())
            .mapToDouble(i -> Math.log(Math.max(1e-16, steps.get(i).asDouble(Double.NaN))))
            .toArray();
    Axis lengths =
        new Axis(
            "Step, in standard errors",
            Scale.EXPONENTIAL,
            DoubleStream.concat(Arrays.stream(logs), DoubleStream.of(Math.log(0.01), 0)));
    List<Integer> shown =
        Numbers.thin(
            IntStream.range(0, logs.length).boxed().collect(Collectors.toList()), Chart.LABELLED);
    Chart chart = new Chart("How the passes converged", lengths, 90, Chart.height(shown.size()));
    for (int i = 0; i < shown.size(); i++) {
      double y = chart.row(i, shown.size());
      double log = logs[shown.get(i)];
      chart.label(chart.left - 8, y, "Extra pass " + (shown.get(i) + 1));
      if (Double.isNaN(log)) {
        chart.text(chart.left + 4, y, "start", "overshot; the step was halved");
      } else {
        chart.line(Mark.PLAIN.colour, 1.4, chart.left, y, chart.x(log), y);
        chart.mark(chart.x(log), y, Mark.PLAIN);
      }
    }
    return chart.figure(
        "passes",
        "How far each refining pass moved the coefficients. Passes that served the strata or the"
            + " fusion are not shown.");
  }
}
