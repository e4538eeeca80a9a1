package org.modac.formula.internal.syntax;

import org.modac.solver.internal.usage.UsageException;

/** A word of a formula. */
final class Token {
  /** The sorts of word. */
  enum Type {
    NAME,
    NUMBER,
    CONSTANT,
    TEXT,
    SYMBOL,
    END
  }

  final Type type;
  final String text;

  /** Where it begins, counting characters from 1. */
  final int position;

  Token(Type type, String text, int position) {
    this.type = type;
    this.text = text;
    this.position = position;
  }

  static UsageException error(int position, String problem) {
    return new UsageException("At position " + position + " of the formula, " + problem + ".");
  }

  boolean is(String symbol) {
    return type == Type.SYMBOL && text.equals(symbol);
  }

  Rank rank() {
    return type == Type.SYMBOL ? Rank.of(text) : Rank.NONE;
  }

  UsageException error(String problem) {
    return error(position, problem);
  }
}
