package org.modac.formula.internal.encode;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Numbers the levels of a factor in order of first use, so a dropped row adds no level. */
abstract class LevelCodes {
  private final List<String> levels = new ArrayList<>();
  private final Map<String, Integer> codes = new HashMap<>();

  /** Returns the code of the current row's level. Call it only for a row that is kept. */
  abstract int code();

  /** Returns the levels by code. The list grows as rows are kept. */
  final List<String> levels() {
    return levels;
  }

  final int codeOf(String level) {
    int code = codes.computeIfAbsent(level, key -> levels.size());
    if (code == levels.size()) {
      levels.add(level);
    }
    return code;
  }
}
