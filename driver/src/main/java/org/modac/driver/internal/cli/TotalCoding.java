package org.modac.driver.internal.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.modac.formula.internal.syntax.Arguments;
import org.modac.formula.internal.syntax.Expression;
import org.modac.formula.internal.syntax.Formula;
import org.modac.solver.internal.model.Model;

/** Codes new rows as a total's were, although they may show only some of the response's labels. */
final class TotalCoding {
  private TotalCoding() {}

  /** Returns the model with the total's response levels and covariance, where it names none. */
  static Model adopt(Model described, Model total) {
    Map<String, List<String>> levels = new LinkedHashMap<>(described.levels());
    if (total.responseLevels().size() > 1 && described.formula().equals(total.formula())) {
      String column = responseColumn(Formula.parse(described.formula()).response());
      if (levels.keySet().stream().noneMatch(column::equalsIgnoreCase)) {
        levels.put(column, total.responseLevels());
      }
    }
    return described.toBuilder().levels(levels).build().withDefaultCovariance(total.covariance());
  }

  private static String responseColumn(Expression response) {
    Expression value = response;
    if (response.isCall("Surv")) {
      Arguments arguments = Arguments.of(response);
      value = arguments.find("event").orElseGet(() -> arguments.get("time2"));
    }
    return (value.isFactorCall() ? value.operand(0) : value).unwrapped().text();
  }
}
