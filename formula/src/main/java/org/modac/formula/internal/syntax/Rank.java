package org.modac.formula.internal.syntax;

import java.util.HashMap;
import java.util.Map;

/** R's operator precedence, loosest first. */
enum Rank {
  NONE,
  OR("|", "||"),
  AND("&"),
  NOT,
  COMPARISON("==", "!=", "<=", ">=", "<", ">"),
  SUM("+", "-"),
  PRODUCT("*", "/"),
  SPECIAL("%in%", "%%", "%/%"),
  INTERACTION(":"),
  SIGN,
  POWER("^");

  private static final Map<String, Rank> BY_OPERATOR = new HashMap<>();

  static {
    for (Rank rank : values()) {
      for (String operator : rank.operators.split(" ", -1)) {
        BY_OPERATOR.put(operator, rank);
      }
    }
    BY_OPERATOR.remove("");
  }

  private final String operators;

  Rank(String... operators) {
    this.operators = String.join(" ", operators);
  }

  /** Returns the rank of a binary operator, and {@link #NONE} for any other symbol. */
  static Rank of(String symbol) {
    return BY_OPERATOR.getOrDefault(symbol, NONE);
  }
}
