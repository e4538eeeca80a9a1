package org.modac.formula.internal.encode;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.modac.formula.internal.syntax.Expression;
import org.modac.formula.internal.syntax.RandomTerm;
import org.modac.solver.internal.design.Design;
import org.modac.solver.internal.design.Term;
import org.modac.solver.internal.design.Variable;
import org.modac.solver.internal.usage.UsageException;

/** Binds a formula's random terms to the same variables as its fixed ones. */
final class RandomBlocks {
  private RandomBlocks() {}

  /** Returns a design for each block. */
  static List<Design> bind(
      List<RandomTerm> written, List<Term> fixed, Function<List<Expression>, Term> binder) {
    RandomTerm.requireCompatible(written, String::equals);
    // A random b:a takes the spelling of a fixed a:b, so that the two share their columns.
    Map<Set<String>, Term> known = new HashMap<>();
    fixed.forEach(term -> known.put(labelsOf(term), term));
    List<Design> blocks = new ArrayList<>();
    for (RandomTerm block : written) {
      blocks.add(
          new Design(
              block.effects().hasIntercept(),
              block.effects().terms().stream()
                  .map(binder)
                  .map(term -> known.getOrDefault(labelsOf(term), term))
                  .collect(Collectors.toList())));
    }
    requireOneIntercept(blocks, written);
    return blocks;
  }

  private static Set<String> labelsOf(Term term) {
    return term.variables().stream().map(Variable::label).collect(Collectors.toSet());
  }

  /**
   * Without an intercept a block has an effect for every level of a factor, which add up to one.
   */
  private static void requireOneIntercept(List<Design> blocks, List<RandomTerm> written) {
    int holders = 0;
    String factor = null;
    for (Design block : blocks) {
      Term indicators =
          block.terms().stream().filter(term -> term.quantity().isEmpty()).findFirst().orElse(null);
      holders += block.hasIntercept() || indicators != null ? 1 : 0;
      factor = block.hasIntercept() || indicators == null ? factor : indicators.label();
    }
    if (holders > 1) {
      throw new UsageException(
          String.format(
              "The factor %1$s has a random effect for each of its levels, which repeats the"
                  + " intercept of another random term, so their variances cannot be told apart;"
                  + " write (%1$s | %2$s), or use a column of 0 and 1 for an uncorrelated effect.",
              factor, written.get(0).group()));
    }
  }
}
