package org.modac.formula.internal.encode;

import java.util.List;
import java.util.Set;
import org.modac.formula.internal.syntax.Arguments;
import org.modac.formula.internal.syntax.Constants;
import org.modac.formula.internal.syntax.Expression;
import org.modac.formula.internal.syntax.Expression.Kind;
import org.modac.solver.internal.usage.UsageException;

/**
 * Walks one expression to ask for its columns, each as numbers or as labels. A column is required
 * where its missing value makes the whole missing; under {@code is.na}, {@code ifelse}, {@code
 * %in%}, {@code &} and {@code |} it is not.
 */
final class ColumnUses {
  private final ColumnBinder columns;
  private final ValueTypes types;
  private final String purpose;

  /** Whether some column is not required, so that only the value tells if a row is complete. */
  boolean toleratesMissing;

  /** Whether the value can be missing in a row that lacks nothing, as outside a cut's breaks. */
  boolean makesMissing;

  ColumnUses(ColumnBinder columns, String purpose) {
    this.columns = columns;
    this.types = columns.types;
    this.purpose = purpose;
  }

  void number(Expression expression, boolean required) {
    Expression inner = expression.unwrapped();
    if (inner.kind() == Kind.NAME) {
      toleratesMissing |= !required;
      if (columns.isLogical(inner.text())) {
        columns.labelField(inner.text(), required);
      } else {
        columns.numberField(inner.text(), required, purpose);
      }
    } else if (inner.kind() == Kind.TEXT || ValueTypes.isFactor(inner)) {
      throw new UsageException(
          "In "
              + purpose
              + ", "
              + inner
              + " gives labels where numbers are needed; compare labels with == or %in%, and put"
              + " a column's name in backticks, not quotes.");
    } else if (inner.kind() == Kind.CALL) {
      call(inner, required);
    } else if (inner.kind() == Kind.CHAIN) {
      chain(inner, required);
    } else {
      makesMissing |= inner.isConstant("NA");
      inner.operands().forEach(operand -> number(operand, required));
    }
  }

  void label(Expression expression, boolean required) {
    Expression inner = expression.unwrapped();
    if (inner.kind() == Kind.NAME) {
      toleratesMissing |= !required;
      columns.labelField(inner.text(), required);
    } else if (!types.isLabel(inner)) {
      number(inner, required);
    } else if (inner.isCall("ifelse")) {
      Arguments arguments = Arguments.of(inner);
      number(arguments.get("test"), required);
      for (Expression branch : List.of(arguments.get("yes"), arguments.get("no"))) {
        if (ValueTypes.isFactor(branch)) {
          throw arguments.error("gives a factor's codes in R, so it takes no factor here");
        }
        label(branch, false);
      }
    } else if (inner.kind() == Kind.CALL) {
      FactorLevels.all(inner);
      makesMissing |= inner.isCall("cut") || FactorLevels.isRecoded(inner);
      if (inner.isCall("cut") || !types.readsLabels(inner)) {
        number(Arguments.of(inner).get("x"), required);
      } else {
        label(Arguments.of(inner).get("x"), required);
      }
    }
  }

  private void call(Expression call, boolean required) {
    Arguments arguments = Arguments.of(call);
    Expression first = call.rowArguments().get(0);
    if (call.isCall("is.na") && types.isLabel(first)) {
      label(first, false);
    } else if (call.isCall("ifelse")) {
      number(arguments.get("test"), required);
      number(arguments.get("yes"), false);
      number(arguments.get("no"), false);
    } else if (Arithmetic.CONVERSIONS.contains(call.text()) && types.isLabel(first)) {
      conversion(call, first.unwrapped(), required);
    } else {
      makesMissing |= call.isCall("cut") && !new Intervals(call).labels.isEmpty();
      arguments.number("digits", 0);
      boolean tolerant = call.isCall("is.na") || arguments.flag("na.rm", false);
      call.rowArguments().forEach(argument -> number(argument, required && !tolerant));
    }
  }

  private void conversion(Expression call, Expression source, boolean required) {
    if (source.kind() == Kind.NAME && columns.isLogical(source.text())) {
      number(source, required);
    } else if (FactorLevels.all(source).isEmpty()) {
      throw new UsageException(
          call
              + " turns labels into numbers, which in R depend on the levels and their order; list"
              + " them, as in as.numeric(factor(x, levels = c(\"low\", \"high\"))).");
    } else {
      label(source, required);
    }
  }

  private void chain(Expression chain, boolean required) {
    if (!Double.isNaN(types.comparedTime(chain))) {
      number(chain.operand(0), required);
    } else if (chain.isMembership()) {
      Constants.texts(chain.operand(1));
      if (types.testsLabels(chain)) {
        label(chain.operand(0), false);
      } else {
        number(chain.operand(0), false);
      }
    } else if (types.testsLabels(chain)) {
      chain.operands().forEach(operand -> label(operand, required));
    } else {
      boolean tolerant = Set.of("&", "|").contains(chain.operatorBefore(1));
      chain.operands().forEach(operand -> number(operand, required && !tolerant));
    }
  }
}
