package org.modac.solver;

import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.modac.solver.internal.analysis.AnalysisCondition;
import org.modac.solver.internal.condition.Condition;
import org.modac.solver.internal.condition.ConditionException;
import org.modac.solver.internal.condition.Setting;

/** Words the solver's conditions for callers of the API, naming its methods. */
final class Methods {
  private static final Map<Setting, String> NAMES =
      Map.of(
          Setting.FAMILY,
          "withFamily",
          Setting.VARIANCE_POWER,
          "withVariancePower",
          Setting.COVARIANCE,
          "withCovariance",
          Setting.WEIGHTS,
          "withWeights",
          Setting.FUSE,
          "withTerms",
          Setting.CRITERION,
          "withCriterion",
          Setting.FUSION_LAMBDA,
          "withLambda");

  private Methods() {}

  static String sentence(Condition condition) {
    return condition.in(Methods::name);
  }

  private static Optional<String> name(Setting setting, String value) {
    if (setting == Setting.FAMILY
        && !value.isEmpty()
        && Arrays.stream(Regression.Family.values())
            .noneMatch(f -> f.name().equalsIgnoreCase(value))) {
      return Optional.empty();
    }
    return Optional.ofNullable(NAMES.get(setting))
        .map(name -> value.isEmpty() ? name : name + "(" + value.toUpperCase(Locale.ROOT) + ")");
  }

  /** Runs the solver, and turns a refusal into the exception that the API documents. */
  static <T> T call(Supplier<T> solver) {
    try {
      return solver.get();
    } catch (ConditionException e) {
      String sentence = sentence(e.condition());
      boolean ofArguments =
          e.fault() == ConditionException.Fault.REQUEST
              || e.condition().kind() == AnalysisCondition.DIFFERENT_MODELS;
      throw ofArguments
          ? new IllegalArgumentException(sentence, e)
          : new ModacException(sentence, e);
    }
  }
}
