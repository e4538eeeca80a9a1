package org.modac.solver.internal.condition;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/** What an edge of the product calls the settings. */
@FunctionalInterface
public interface Vocabulary {
  /** Plain words, for logs and tests. */
  Vocabulary PLAIN =
      (setting, value) -> Optional.of((word(setting).replace('_', ' ') + " " + value).strip());

  /**
   * Names a setting, or returns nothing if this edge does not offer it.
   *
   * @param value a value that the setting is to have, such as "exact"; empty for the setting itself
   */
  Optional<String> name(Setting setting, String value);

  /** Returns the word by which users know a constant: its name in lower case. */
  static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  /** Joins names with commas, and counts those that would make a sentence too long. */
  static String list(List<?> names) {
    int shown = Math.min(20, names.size());
    return names.stream().limit(shown).map(String::valueOf).collect(Collectors.joining(", "))
        + (names.size() > shown ? " and " + (names.size() - shown) + " more" : "");
  }
}
