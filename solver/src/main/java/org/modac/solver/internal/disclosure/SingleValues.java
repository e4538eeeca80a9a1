package org.modac.solver.internal.disclosure;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.modac.solver.internal.basis.Basis;
import org.modac.solver.internal.basis.BasisFunction;
import org.modac.solver.internal.condition.Condition;
import org.modac.solver.internal.design.ResponseRule;
import org.modac.solver.internal.model.Model;
import org.modac.solver.internal.repeated.Marginal;

/** The values of single rows that a summary holds, however many people are in its cells. */
public enum SingleValues implements Condition.Kind {
  ENDS(
      "The summary holds the least and the greatest value of %s, which are single people's, for %s. To store neither, give Boundary.knots, raw = TRUE or the breaks."),
  KNOTS(
      "The summary holds knots at quantiles of %s, which may be single people's values, for %s. To store none, give the knots."),
  COUNTS(
      "The summary of a negative binomial holds histograms of the counts and of any offset, in which an outlying person's value can be read."),
  OFFSETS(
      "The summary of a binomial model holds a histogram of the offset, in which an outlying person's value can be read."),
  VISITS("The summary lists the distinct values of {TIME}, however few people have one.");

  private final String template;

  SingleValues(String template) {
    this.template = template;
  }

  @Override
  public String template() {
    return template;
  }

  /**
   * Returns a warning for each kind of such values.
   *
   * @param written the bases as the formula gives them, before the rows have settled them
   */
  public static List<Condition> in(Model model, Map<String, Basis> written, boolean hasOffset) {
    List<Condition> warnings = new ArrayList<>();
    model
        .design()
        .bases()
        .forEach(
            (label, basis) -> {
              Basis given = written.get(label);
              boolean cutsRange = basis.function == BasisFunction.CUT && !given.isSettled();
              if (cutsRange || (given.range().isEmpty() && !basis.range().isEmpty())) {
                warnings.add(ENDS.of(basis.argument, label));
              }
              if (!given.parameters().containsKey(Basis.KNOTS)
                  && !basis.parameters().getOrDefault(Basis.KNOTS, List.of()).isEmpty()) {
                warnings.add(KNOTS.of(basis.argument, label));
              }
            });
    if (model.familyName().equals("negbin")) {
      warnings.add(COUNTS.of());
    } else if (hasOffset && model.family().form() == ResponseRule.Form.BINARY) {
      warnings.add(OFFSETS.of());
    }
    if (model.family() instanceof Marginal && ((Marginal) model.family()).needsSchedule()) {
      warnings.add(VISITS.of());
    }
    return warnings;
  }
}
