package org.modac.solver.internal.analysis;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.modac.solver.internal.design.LevelOrder;
import org.modac.solver.internal.design.ResponseRule;
import org.modac.solver.internal.fit.ConstantWeights;
import org.modac.solver.internal.glm.Family;
import org.modac.solver.internal.model.Model;
import org.modac.solver.internal.summary.Summary;
import org.modac.solver.internal.survival.Cox;

/**
 * Settles which label is the event for rows that have only one. They cannot know: a lone "yes" is
 * coded 0, and a lone 1 is taken for the event although other rows may be coded 1 and 2.
 */
public final class ResponseCoding {
  private static final List<String> ONE_AND_TWO = List.of("1", "2");

  private ResponseCoding() {}

  /** Returns the only label of a fit's response, if its meaning depends on other rows. */
  public static Optional<String> openLabel(Model model, Summary pooled) {
    Family family = model.family();
    if (!model.responseLevels().isEmpty()) {
      return Optional.of(model.responseLevels())
          .filter(all -> all.size() == 1)
          .map(all -> all.get(0));
    }
    if (family instanceof Cox) {
      return Optional.of("1").filter(one -> Cox.hasOnlyEvents(pooled));
    }
    return family.form() != ResponseRule.Form.BINARY
        ? Optional.empty()
        : ConstantWeights.constantResponse(family, pooled).stream()
            .mapToObj(Integer::toString)
            .findFirst();
  }

  /**
   * Returns the coding that a fit of all rows would find, if every part has one label: none for
   * zeros and ones, and else the first two labels in their order.
   */
  static List<String> of(Collection<String> labels) {
    if (Set.of("0", "1").containsAll(labels)) {
      return List.of();
    }
    Comparator<String> order =
        labels.stream().allMatch(LevelOrder::isNumber)
            ? Comparator.comparingDouble(Double::parseDouble)
            : LevelOrder.BY_CODE_POINT;
    return labels.stream().distinct().limit(2).sorted(order).collect(Collectors.toList());
  }

  /** Returns a label's code among the levels, which are none for a number; −1 if it has none. */
  static int codeOf(Family family, String label, List<String> levels) {
    if (family instanceof Cox && !levels.isEmpty() && !levels.equals(ONE_AND_TWO)) {
      return -1;
    }
    return (levels.isEmpty() ? List.of("0", "1") : levels).indexOf(label);
  }

  /** Returns the summary of rows whose only label has turned out to have the given code. */
  public static Summary read(Family family, Summary summary, int code) {
    if (family instanceof Cox) {
      return code == 1 ? summary : Cox.asCensored(summary);
    }
    return ConstantWeights.withResponse(family, summary, code);
  }
}
