package org.modac.solver.internal.design;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** The orders of a factor's levels. None depends on the locale or on the order of the rows. */
public final class LevelOrder {
  /** By Unicode code point, which is R's order in the C locale. */
  public static final Comparator<String> BY_CODE_POINT = LevelOrder::compareCodePoints;

  /** By value, then by code point; only for labels that pass {@link #isNumber}. */
  public static final Comparator<String> BY_VALUE =
      Comparator.<String>comparingDouble(Double::parseDouble).thenComparing(BY_CODE_POINT);

  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d++(\\.\\d*+)?|\\.\\d++)([eE][+-]?\\d{1,4})?");

  private LevelOrder() {}

  /** Returns whether the label is a decimal number. */
  public static boolean isNumber(String label) {
    return NUMBER.matcher(label).matches();
  }

  /** Returns {@link #BY_VALUE} if all the labels are numbers, and else {@link #BY_CODE_POINT}. */
  public static Comparator<String> natural(Collection<String> labels) {
    return labels.stream().allMatch(LevelOrder::isNumber) ? BY_VALUE : BY_CODE_POINT;
  }

  /** Returns a factor's distinct levels, reference first. Given levels no row had are left out. */
  public static List<String> sort(Variable factor, Collection<String> seen) {
    Set<String> rest = new HashSet<>(seen);
    List<String> sorted = new ArrayList<>();
    for (String given : factor.levelOrder()) {
      if (rest.remove(given)) {
        sorted.add(given);
      }
    }
    Comparator<String> order =
        factor.kind() == Variable.Kind.DECLARED_FACTOR ? natural(rest) : BY_CODE_POINT;
    rest.stream().sorted(order).forEachOrdered(sorted::add);
    return List.copyOf(sorted);
  }

  /**
   * Returns two levels that differ only in letter case, letter form, a final period or how a number
   * is written; or none.
   */
  public static List<String> lookalikes(List<String> levels) {
    Map<String, String> byMeaning = new HashMap<>();
    for (String level : levels) {
      String meaning =
          isNumber(level)
              ? new BigDecimal(level).stripTrailingZeros().toString()
              : Normalizer.normalize(level, Normalizer.Form.NFKC)
                  .toLowerCase(Locale.ROOT)
                  .replaceFirst("(?<=\\p{L})\\.$", "");
      String earlier = byMeaning.putIfAbsent(meaning, level);
      if (earlier != null) {
        return List.of(earlier, level);
      }
    }
    return List.of();
  }

  // String.compareTo orders by UTF-16 unit, which puts supplementary characters too early.
  private static int compareCodePoints(String left, String right) {
    int at = 0;
    while (at < left.length() && at < right.length()) {
      int point = left.codePointAt(at);
      if (point != right.codePointAt(at)) {
        return Integer.compare(point, right.codePointAt(at));
      }
      at += Character.charCount(point);
    }
    return Integer.compare(left.length(), right.length());
  }
}
