package org.modac.formula.internal.syntax;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.modac.solver.internal.design.Design;
import org.modac.solver.internal.usage.UsageException;

/**
 * Multiplies out the operators of Wilkinson and Rogers (1973) in the order R does. A term is the
 * set of its variables' indices, which count in order of first appearance.
 */
final class TermAlgebra {
  /** Leaves room for terms that a later minus removes. */
  private static final int MAX_INTERMEDIATE_TERMS = 2 * Design.MAX_COLUMNS;

  /** Limits the work, in 64-bit words of bit sets, of a formula that repeats the same terms. */
  private static final long MAX_WORK = 20_000_000;

  private final List<Expression> dot;
  private final List<Expression> variables = new ArrayList<>();
  private final Map<String, Integer> indices = new HashMap<>();
  private final BitSet offsets = new BitSet();
  private final BitSet random = new BitSet();
  private boolean intercept = true;
  private boolean removing;
  private long work;

  private TermAlgebra(List<Expression> dot) {
    this.dot = dot;
  }

  static TermList expand(Expression right, List<Expression> dot) {
    TermAlgebra algebra = new TermAlgebra(dot);
    List<BitSet> sets = new ArrayList<>(algebra.terms(right));
    sets.sort(Comparator.comparingInt(BitSet::cardinality));
    List<List<Expression>> terms = new ArrayList<>();
    List<Expression> offsets = new ArrayList<>();
    List<RandomTerm> random = new ArrayList<>();
    for (BitSet set : sets) {
      List<Expression> term =
          set.stream().mapToObj(algebra.variables::get).collect(Collectors.toUnmodifiableList());
      if (set.intersects(algebra.random)) {
        set.and(algebra.random);
        Expression bar = algebra.variables.get(set.nextSetBit(0));
        if (term.size() > 1) {
          throw bar.error(
              "the random term "
                  + bar
                  + " is part of an interaction; add it by itself with +, and put slopes before its bar, as in (1 + x | g)");
        }
        random.addAll(RandomTerm.expand(bar));
      } else if (!set.intersects(algebra.offsets)) {
        terms.add(term);
      } else if (term.size() == 1) {
        offsets.add(term.get(0).operand(0).value());
      } else {
        set.and(algebra.offsets);
        throw algebra
            .variables
            .get(set.nextSetBit(0))
            .error("offset() is part of an interaction; add it by itself with +");
      }
    }
    if (terms.size() > Design.MAX_COLUMNS) {
      throw tooLarge();
    }
    RandomTerm.requireCompatible(random, String::equalsIgnoreCase);
    return new TermList(algebra.intercept, terms, offsets, random);
  }

  private Set<BitSet> terms(Expression node) {
    Set<BitSet> terms = new LinkedHashSet<>();
    switch (node.kind()) {
      case GROUP:
        if (!RandomTerm.is(node)) {
          return terms(node.operand(0));
        }
        if (removing) {
          throw node.error("a random term cannot be subtracted; leave " + node + " out");
        }
        add(terms, marked(node, random, true));
        break;
      case CHAIN:
        if (!isBareCondition(node)) {
          return chain(node);
        }
        add(terms, variable(node));
        break;
      case TEXT:
        throw Functions.misplacedText(node);
      case PREFIX:
        if (node.isCondition()) {
          add(terms, variable(node));
        } else {
          apply(terms, node.text(), node.operand(0), node);
        }
        break;
      case NUMBER:
        double value = node.number();
        if (value != 0 && value != 1) {
          throw node.error(
              "the number "
                  + node
                  + " is not a term; put arithmetic inside I(), as in I(2 * x), and a column's name"
                  + " in backticks");
        }
        intercept = (value == 1) != removing;
        break;
      case DOT:
        dot.forEach(column -> add(terms, variable(column)));
        break;
      default:
        add(terms, variable(node));
    }
    return terms;
  }

  /** A bar joins conditions only if one stands before it; else it is that of a random effect. */
  private static boolean isBareCondition(Expression chain) {
    if (chain.isMembership()) {
      return chain.operand(1).isCall("c");
    }
    return Rank.of(chain.operatorBefore(1)) == Rank.OR
        ? chain.operand(0).isCondition()
        : chain.isCondition();
  }

  private BitSet variable(Expression node) {
    boolean offset = node.isCall("offset");
    Functions.requireVariable(node);
    if (offset && removing) {
      throw node.error("offset() cannot be subtracted; write + offset(-x) or leave it out");
    }
    if (!offset && node.names().isEmpty()) {
      throw node.error(node + " uses no column; name one or leave the term out");
    }
    return marked(node, offsets, offset);
  }

  /** Returns the term of one variable, and notes whether the variable is of a special kind. */
  private BitSet marked(Expression node, BitSet kind, boolean isOfKind) {
    int index = indices.computeIfAbsent(node.toString(), label -> variables.size());
    if (index == variables.size()) {
      variables.add(node);
    }
    kind.set(index, isOfKind);
    BitSet term = new BitSet();
    term.set(index);
    return term;
  }

  private Set<BitSet> chain(Expression node) {
    Set<BitSet> terms = terms(node.operand(0));
    for (int i = 1; i < node.operands().size(); i++) {
      apply(terms, node.operatorBefore(i), node.operand(i), node);
    }
    return terms;
  }

  /** Replaces the left terms by the result, in place so that a long sum takes linear time. */
  private void apply(Set<BitSet> left, String operator, Expression right, Expression node) {
    switch (operator) {
      case "+":
        addAll(left, terms(right));
        break;
      case "-":
        removing = !removing;
        terms(right).forEach(left::remove);
        removing = !removing;
        break;
      case "*":
        Set<BitSet> crossed = terms(right);
        Set<BitSet> products = products(left, crossed, node);
        addAll(left, crossed);
        addAll(left, products);
        break;
      case "/":
        addAll(left, products(merged(left), terms(right), node));
        break;
      case ":":
        replace(left, products(left, terms(right), node));
        break;
      case "%in%":
        replace(left, products(left, merged(terms(right)), node));
        break;
      case "^":
        raise(left, right, node);
        break;
      case "|":
      case "||":
        throw node.error(
            "a random term needs parentheses of its own, as in y ~ x + (1 | g); a condition goes inside I()");
      default:
        throw node.error(
            "'"
                + operator
                + "' does not join terms; put the calculation inside I(), as in I(age > 50)");
    }
  }

  private void raise(Set<BitSet> terms, Expression exponent, Expression node) {
    double power = exponent.kind() == Expression.Kind.NUMBER ? exponent.number() : 0;
    if (power < 1 || power != Math.rint(power)) {
      throw node.error(
          "'^' crosses terms and needs a whole number from 1 up; for a power of a column write"
              + " I(x^2)");
    }
    Set<BitSet> base = new LinkedHashSet<>(terms);
    for (int i = 1; i < Math.min(power, base.size()); i++) {
      replace(terms, products(base, terms, node));
    }
  }

  private Set<BitSet> products(Set<BitSet> left, Set<BitSet> right, Expression node) {
    if (left.isEmpty() || right.isEmpty()) {
      throw node.error(
          "one side of the operator has no term; name a column on both sides, or put arithmetic"
              + " inside I()");
    }
    Set<BitSet> products = new LinkedHashSet<>();
    for (BitSet first : left) {
      for (BitSet second : right) {
        BitSet product = (BitSet) first.clone();
        product.or(second);
        add(products, product);
      }
    }
    return products;
  }

  private Set<BitSet> merged(Set<BitSet> terms) {
    BitSet all = new BitSet();
    for (BitSet term : terms) {
      charge(term);
      all.or(term);
    }
    return terms.isEmpty() ? Set.of() : Set.of(all);
  }

  private static void replace(Set<BitSet> terms, Set<BitSet> others) {
    terms.clear();
    terms.addAll(others);
  }

  private void addAll(Set<BitSet> terms, Set<BitSet> more) {
    more.forEach(term -> add(terms, term));
  }

  private void add(Set<BitSet> terms, BitSet term) {
    charge(term);
    terms.add(term);
    if (terms.size() > MAX_INTERMEDIATE_TERMS) {
      throw tooLarge();
    }
  }

  private void charge(BitSet term) {
    work += 16 + term.length() / Long.SIZE;
    if (work > MAX_WORK) {
      throw tooLarge();
    }
  }

  private static UsageException tooLarge() {
    return new UsageException(
        "The formula expands to too many terms (the limit is "
            + Design.MAX_COLUMNS
            + "); use fewer columns or fewer interactions, as in (a + b + c)^2.");
  }
}
