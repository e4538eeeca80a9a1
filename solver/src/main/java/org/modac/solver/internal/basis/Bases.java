package org.modac.solver.internal.basis;

import java.math.MathContext;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.modac.solver.internal.condition.ConditionException;

/** Settles and compares all the bases of a model, which go by their labels in the formula. */
public final class Bases {
  /** Enough for a message to tell epoch seconds apart. */
  private static final MathContext SHOWN = new MathContext(10);

  private Bases() {}

  /**
   * Returns the bases with all their parameters. That takes no pass if the formula gave them, and
   * else one, unless a knot falls where values crowd (see {@link Quantiles}).
   *
   * @param pass returns the survey that it is given, filled from all the rows
   * @throws ConditionException if the rows do not allow a basis
   */
  public static Map<String, Basis> settle(Map<String, Basis> calls, UnaryOperator<Survey> pass) {
    Map<String, Basis> bases = new LinkedHashMap<>(calls);
    Survey questions = new Survey();
    calls.forEach(
        (label, basis) -> {
          if (!basis.isSettled()) {
            questions.ask(basis.function.sample(label, basis));
          }
        });
    Survey survey = questions.samples().isEmpty() ? questions : pass.apply(questions);
    Map<String, Quantiles> searches = new LinkedHashMap<>();
    for (int i = 0; i < survey.samples().size(); i++) {
      Survey.Sample sample = survey.samples().get(i);
      Basis basis = calls.get(sample.label);
      if (sample.count == 0) {
        throw BasisCondition.NO_VALUES.refusal(sample.label, basis.argument);
      }
      bases.put(sample.label, basis.function.settle(basis, sample));
      if (sample.histogram != null) {
        int knots = basis.width() - basis.function.widthWithoutKnots(basis);
        searches.put(sample.label, new Quantiles(knots, survey, i));
      }
    }
    while (!survey.samples().isEmpty()) {
      Survey next = new Survey();
      for (Quantiles search : searches.values()) {
        search.read(survey, next);
      }
      survey = next.samples().isEmpty() ? next : pass.apply(next);
    }
    searches.forEach(
        (label, search) -> bases.put(label, bases.get(label).with(Basis.KNOTS, search.values())));
    bases.forEach((label, basis) -> checkKnots(label, basis, searches.containsKey(label)));
    return bases;
  }

  /** R's releases disagree on a knot at the boundary: some fail, and some move it inwards. */
  private static void checkKnots(String label, Basis basis, boolean fromRows) {
    for (double knot : basis.parameters().getOrDefault(Basis.KNOTS, List.of())) {
      if (knot <= basis.range().get(0) || knot >= basis.range().get(1)) {
        throw (fromRows ? BasisCondition.KNOT_ON_BOUNDARY : BasisCondition.KNOT_OUTSIDE)
            .refusal(label, basis.spell(Basis.KNOTS, SHOWN), basis.spell(Basis.BOUNDARY, SHOWN));
      }
    }
  }

  /**
   * Refuses to add two fits of one formula whose bases differ, and offers a formula for both: the
   * first fit's parameters, with outer limits that take in the rows of the other.
   */
  public static void requireSame(
      String formula,
      String name,
      Map<String, Basis> own,
      String firstName,
      Map<String, Basis> first) {
    List<String> differing =
        first.keySet().stream()
            .filter(own::containsKey)
            .filter(label -> !own.get(label).parameters().equals(first.get(label).parameters()))
            .collect(Collectors.toList());
    if (differing.isEmpty()) {
      return;
    }
    String labels =
        differing.stream()
            .sorted(Comparator.comparingInt(String::length).reversed())
            .map(Pattern::quote)
            .collect(Collectors.joining("|"));
    String cure =
        Pattern.compile(labels)
            .matcher(formula)
            .replaceAll(
                match ->
                    Matcher.quoteReplacement(
                        widened(first.get(match.group()), own.get(match.group()))
                            .explicitCall(SHOWN)));
    throw BasisCondition.DIFFERENT_BASES.refusal(
        name, firstName, String.join(" and ", differing), cure);
  }

  private static Basis widened(Basis basis, Basis other) {
    String limits = basis.has(Basis.BREAKS) ? Basis.BREAKS : Basis.BOUNDARY;
    if (!basis.has(limits)) {
      return basis;
    }
    double[] values = basis.get(limits);
    int last = values.length - 1;
    values[0] = Math.min(values[0], other.get(limits)[0]);
    values[last] = Math.max(values[last], other.get(limits)[last]);
    return basis.with(limits, values);
  }
}
