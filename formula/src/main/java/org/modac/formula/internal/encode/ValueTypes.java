package org.modac.formula.internal.encode;

import java.util.List;
import java.util.function.Function;
import org.modac.formula.internal.syntax.Arguments;
import org.modac.formula.internal.syntax.Constants;
import org.modac.formula.internal.syntax.Expression;
import org.modac.formula.internal.syntax.Expression.Kind;
import org.modac.table.internal.rows.Catalog;
import org.modac.table.internal.rows.IsoTime;

/** Tells labels from numbers, so that binding and evaluation read each column in the same way. */
final class ValueTypes {
  private final Function<String, Catalog.Type> columns;

  ValueTypes(Function<String, Catalog.Type> columns) {
    this.columns = columns;
  }

  /** Returns whether the value is text or a factor's level. */
  boolean isLabel(Expression expression) {
    Expression inner = expression.unwrapped();
    if (inner.kind() == Kind.NAME) {
      return columns.apply(inner.text()) == Catalog.Type.TEXT;
    }
    if (inner.isCall("ifelse")) {
      Arguments arguments = Arguments.of(inner);
      return isLabel(arguments.get("yes")) || isLabel(arguments.get("no"));
    }
    return inner.kind() == Kind.TEXT || isFactor(inner);
  }

  static boolean isFactor(Expression expression) {
    Expression inner = expression.unwrapped();
    return inner.isFactorCall()
        || inner.isCall("relevel")
        || (inner.isCall("cut") && !Intervals.givesCodes(inner));
  }

  /** Returns whether a chain is a test of labels by {@code ==}, {@code !=} or {@code %in%}. */
  boolean testsLabels(Expression chain) {
    Expression left = chain.operand(0);
    Expression right = chain.operand(1);
    if (chain.isMembership()) {
      return isLabel(left) || Constants.isText(right);
    }
    return List.of("==", "!=").contains(chain.operatorBefore(1))
        && ((isLabel(left) && isLabel(right))
            || List.of(left, right).stream()
                .anyMatch(side -> side.kind() == Kind.TEXT || isFactor(side)));
  }

  /** Returns whether a factor's argument is read as it is written, not as a number. */
  boolean readsLabels(Expression factor) {
    Arguments arguments = Arguments.of(factor);
    Expression source = arguments.get("x").unwrapped();
    return source.kind() != Kind.NAME
        || columns.apply(source.text()) != Catalog.Type.NUMBER
        || arguments.find("levels").map(Constants::isText).orElse(true);
  }

  /** Returns the quoted date in {@code day >= "2020-01-31"} as a number; NaN for other chains. */
  double comparedTime(Expression chain) {
    if (!chain.isCondition()
        || chain.operands().size() != 2
        || chain.isMembership()
        || chain.operand(0).kind() != Kind.NAME
        || chain.operand(1).kind() != Kind.TEXT) {
      return Double.NaN;
    }
    Catalog.Type type = columns.apply(chain.operand(0).text());
    return type.isTime() ? IsoTime.value(chain.operand(1).text(), type) : Double.NaN;
  }
}
