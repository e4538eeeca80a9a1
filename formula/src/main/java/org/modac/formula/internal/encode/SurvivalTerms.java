package org.modac.formula.internal.encode;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.modac.formula.internal.syntax.Expression;
import org.modac.formula.internal.syntax.TermList;
import org.modac.solver.internal.design.ResponseRule;
import org.modac.solver.internal.design.Variable;
import org.modac.solver.internal.usage.UsageException;

/** The terms {@code strata()} and {@code cluster()} of a Cox model, which have no coefficients. */
final class SurvivalTerms implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The values whose combinations have baseline hazards of their own. */
  final List<Expression> strata = new ArrayList<>();

  /** The column of clusters, from the formula or the option; or null. */
  final String cluster;

  SurvivalTerms(TermList list, ResponseRule rule, String givenCluster, ColumnBinder columns) {
    String found = givenCluster;
    for (List<Expression> term : list.terms()) {
      if (term.stream().noneMatch(SurvivalTerms::isSpecial)) {
        continue;
      }
      Expression call = term.stream().filter(SurvivalTerms::isSpecial).findFirst().orElseThrow();
      boolean isCluster = call.isCall("cluster");
      UsageException.require(
          rule.form() == ResponseRule.Form.SURVIVAL,
          call
              + " is a term of Cox models; use --family cox, or "
              + (isCluster ? "--cluster." : "--strata."));
      if (term.size() > 1) {
        term.stream()
            .filter(SurvivalTerms::isSpecial)
            .forEach(part -> checkInteraction(part, list));
      } else if (isCluster) {
        Expression id = withoutFactor(call.rowArguments().get(0));
        UsageException.require(
            id.kind() == Expression.Kind.NAME, "cluster() takes one column, not " + id + ".");
        UsageException.require(
            found == null || found.equals(id.text()),
            "Clusters are given by both " + found + " and " + id + "; keep one.");
        found = id.text();
      } else {
        bindStrata(call, columns);
      }
    }
    cluster = found;
  }

  private static void checkInteraction(Expression call, TermList list) {
    UsageException.require(
        call.isCall("strata")
            && call.operands().size() == 1
            && call.operand(0).kind() == Expression.Kind.NAME,
        call
            + " cannot be part of an interaction; only strata() of one column can, as in x * strata(g).");
    UsageException.require(
        list.terms().stream()
            .anyMatch(term -> covers(term) && term.get(0).toString().equals(call.toString())),
        call + " is only in an interaction; add it as a term of its own too.");
  }

  /** Binds a {@code strata(g)} that is part of an interaction, where it acts as a factor. */
  static Variable asFactor(Expression call, ColumnBinder columns) {
    String name = call.operand(0).text();
    boolean isLabelled = columns.isText(name) || columns.hasGivenLevels(name);
    return new Variable(
        call.toString(),
        isLabelled ? Variable.Kind.FACTOR : Variable.Kind.DECLARED_FACTOR,
        columns.readLabels(name).given);
  }

  private void bindStrata(Expression call, ColumnBinder columns) {
    for (Expression argument : call.operands()) {
      UsageException.require(
          argument.kind() != Expression.Kind.ARGUMENT,
          "strata() takes no named arguments; write strata(a) or strata(a, b).");
      Expression value = withoutFactor(argument);
      if (value.kind() == Expression.Kind.NAME) {
        columns.readLabels(value.text());
      } else {
        columns.readNumbers(value, call.toString());
      }
      strata.add(value);
    }
  }

  private static Expression withoutFactor(Expression value) {
    return (value.isFactorCall() && value.operands().size() == 1 ? value.operand(0) : value)
        .unwrapped();
  }

  /** Tells whether a term is one of these, and so no part of the design. */
  static boolean covers(List<Expression> term) {
    return term.size() == 1 && isSpecial(term.get(0));
  }

  private static boolean isSpecial(Expression part) {
    return part.isCall("strata") || part.isCall("cluster");
  }
}
