package org.modac.solver.internal.fit;

import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.modac.solver.internal.condition.Condition;
import org.modac.solver.internal.design.ResponseRule;
import org.modac.solver.internal.glm.Family;
import org.modac.solver.internal.summary.Summary;

/** Why rows give no estimates on their own. Their summary can still be added to others. */
public enum Shortfall implements Condition.Kind {
  SINGLE_LABEL(
      "the response has only the label '%s'. If these are all your rows, check the response"
          + " and the input."),
  NO_EVENT(
      "there is no event: the response is %s in every row. If these are all your rows, check"
          + " the response and the input."),
  ONLY_EVENTS(
      "the response is %s in every row. If these are all your rows, check the response and the"
          + " input."),
  ALL_CENSORED(
      "there are no events: every row is censored. If these are all your rows, check the status"
          + " in Surv(time, status)."),
  FEW_ROWS(
      "there are fewer rows (%,d) than coefficients (%,d). If these are all your rows, leave out"
          + " terms, and look for a number or an identifier that was read as a factor."),
  NO_CONTRAST(
      "no term varies among the rows that are compared. If these are all your rows, check the"
          + " formula and the input.");

  private final String cause;

  Shortfall(String cause) {
    this.cause = cause;
  }

  @Override
  public String template() {
    return "No estimates from these rows alone: " + cause;
  }

  /**
   * Returns the reason for a fit that has no estimates.
   *
   * @param labels the response's labels in rising order; none if it is a number
   */
  public static Condition reason(PooledFit fit, List<String> labels) {
    Family family = fit.family();
    Summary summary = fit.summary();
    int columns = fit.solution().basis().size();
    if (labels.size() == 1) {
      return SINGLE_LABEL.of(labels.get(0));
    }
    if (isAllCensored(family, summary)) {
      return ALL_CENSORED.of();
    }
    OptionalInt response = constantResponse(family, summary);
    if (response.isPresent()) {
      int code = response.getAsInt();
      Shortfall kind =
          code == 0 && family.form() != ResponseRule.Form.ORDERED ? NO_EVENT : ONLY_EVENTS;
      return kind.of(labels.isEmpty() ? Integer.toString(code) : "'" + labels.get(code) + "'");
    }
    return fit.rows() < columns ? FEW_ROWS.of(fit.rows(), columns) : NO_CONTRAST.of();
  }

  /** Tells whether a summary is of rows without a single survival event. */
  public static boolean isAllCensored(Family family, Summary summary) {
    return family.form() == ResponseRule.Form.SURVIVAL
        && Scheme.of(family).sampleSize(summary) == 0;
  }

  /**
   * Returns the code of the response, if all rows have one that calls for an infinite intercept.
   */
  public static OptionalInt constantResponse(Family family, Summary summary) {
    if (family.form() != ResponseRule.Form.ORDERED) {
      return ConstantWeights.constantResponse(family, summary);
    }
    int[] seen =
        IntStream.range(0, family.levels().size())
            .filter(k -> summary.responseSums()[k] > 0)
            .toArray();
    return seen.length == 1 ? OptionalInt.of(seen[0]) : OptionalInt.empty();
  }
}
