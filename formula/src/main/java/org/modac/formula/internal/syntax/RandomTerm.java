package org.modac.formula.internal.syntax;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;

/** One block of correlated random effects, such as {@code (1 + x | g)}, in lme4's notation. */
public final class RandomTerm {
  private final Expression written;
  private final TermList effects;
  private final String group;

  private RandomTerm(Expression written, TermList effects, String group) {
    this.written = written;
    this.effects = effects;
    this.group = group;
  }

  /** Returns the term as it stands in the formula; the blocks of a double bar share it. */
  public Expression written() {
    return written;
  }

  /** Returns what varies between the groups. */
  public TermList effects() {
    return effects;
  }

  /** Returns the name of the grouping column. */
  public String group() {
    return group;
  }

  /** Tells whether a node is a bar in parentheses, other than one between conditions. */
  static boolean is(Expression node) {
    if (node.kind() != Expression.Kind.GROUP) {
      return false;
    }
    Expression inner = node.operand(0);
    return inner.kind() == Expression.Kind.CHAIN
        && Rank.of(inner.operatorBefore(1)) == Rank.OR
        && !inner.operands().stream().allMatch(Expression::isCondition);
  }

  /** Returns the blocks of a term: one for a bar, and one for each effect before a double bar. */
  static List<RandomTerm> expand(Expression written) {
    Expression bar = written.operand(0);
    if (bar.operands().size() > 2) {
      throw written.error(
          written + " has several bars; write one, as in (1 + x | g), or put a condition in I()");
    }
    TermList effects = effectsOf(written, bar.operand(0));
    String group = groupOf(written, bar.operand(1));
    if (bar.operatorBefore(1).equals("|")) {
      return List.of(new RandomTerm(written, effects, group));
    }
    List<RandomTerm> blocks = new ArrayList<>();
    if (effects.hasIntercept()) {
      blocks.add(new RandomTerm(written, TermList.of(true, List.of()), group));
    }
    for (List<Expression> term : effects.terms()) {
      blocks.add(new RandomTerm(written, TermList.of(false, List.of(term)), group));
    }
    return blocks;
  }

  private static TermList effectsOf(Expression written, Expression left) {
    if (left.isCondition() && left.kind() != Expression.Kind.GROUP && !left.isCall("I")) {
      throw written.error(
          written
              + " could be a random term or a condition; write I"
              + written
              + " for the condition, or put I() around what stands before the bar");
    }
    if (hasDot(left)) {
      throw written.error("'.' cannot stand in a random term; name the columns, as in (x | g)");
    }
    TermList effects = TermAlgebra.expand(left, List.of());
    if (!effects.random().isEmpty()) {
      throw written.error(
          "one random term stands inside another; join them with +, as in (1 | g) + (0 + x | g)");
    }
    if (!effects.offsets().isEmpty()) {
      throw written.error("offset() has no effect that could vary; move it out of " + written);
    }
    if (!effects.hasIntercept() && effects.terms().isEmpty()) {
      throw written.error(written + " has no effect; write (1 | g) for a random intercept");
    }
    for (List<Expression> term : effects.terms()) {
      if (term.stream().anyMatch(part -> part.isCall("strata") || part.isCall("cluster"))) {
        throw written.error(
            "strata() and cluster() are terms of Cox models; take them out of " + written);
      }
    }
    return effects;
  }

  private static boolean hasDot(Expression node) {
    return node.kind() == Expression.Kind.DOT
        || node.operands().stream().anyMatch(RandomTerm::hasDot);
  }

  private static String groupOf(Expression written, Expression right) {
    Expression group = right.unwrapped();
    if (group.isFactorCall() && group.operands().size() == 1) {
      group = group.operand(0).value().unwrapped();
    }
    if (group.kind() == Expression.Kind.NAME) {
      return group.text();
    }
    throw written.error(written + " " + whyNoGroup(group));
  }

  private static String whyNoGroup(Expression group) {
    if (group.kind() == Expression.Kind.CHAIN && group.names().size() > 1) {
      switch (group.operatorBefore(1)) {
        case "/":
        case "%in%":
          return "has nested grouping factors, and only one grouping factor is supported; keep the"
              + " inner one, with labels that are unique across the outer, and enter the outer as"
              + " a fixed factor";
        case ":":
          return "groups by an interaction, and only one grouping factor is supported; add a column"
              + " to the input that joins the labels, and group by that";
        case "+":
        case "*":
          return "has crossed grouping factors, and only one grouping factor is supported; keep the"
              + " one with more levels, and enter the other as a fixed factor";
        default:
          break;
      }
    }
    return "needs one column after the bar, as in (1 | site); put a condition inside I()";
  }

  /**
   * Refuses blocks that have different groups or share an effect.
   *
   * @param isSame whether two names mean one column
   */
  public static void requireCompatible(
      List<RandomTerm> blocks, BiPredicate<String, String> isSame) {
    for (RandomTerm block : blocks) {
      String first = blocks.get(0).group;
      if (!isSame.test(first, block.group)) {
        throw block.written.error(
            "the random terms are grouped by both "
                + first
                + " and "
                + block.group
                + ", and crossed or nested grouping factors are not supported; keep the one with"
                + " more levels, and enter the other as a fixed factor");
      }
    }
    Map<Set<String>, RandomTerm> owners = new HashMap<>();
    for (RandomTerm block : blocks) {
      if (block.effects.hasIntercept()) {
        block.claim(List.of(), owners);
      }
      block.effects.terms().forEach(term -> block.claim(term, owners));
    }
  }

  private void claim(List<Expression> term, Map<Set<String>, RandomTerm> owners) {
    List<String> labels = term.stream().map(Expression::toString).collect(Collectors.toList());
    RandomTerm other = owners.put(Set.copyOf(labels), this);
    if (other != null) {
      throw written.error(
          (term.isEmpty() ? "the intercept" : String.join(":", labels))
              + " is in both "
              + other.written
              + " and "
              + written
              + ", so its two variances cannot be told apart; "
              + (term.isEmpty()
                  ? "take it out of one with 0 +, as in (1 | g) + (0 + x | g)"
                  : "keep it in one"));
    }
  }
}
