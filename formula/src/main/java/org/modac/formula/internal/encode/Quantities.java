package org.modac.formula.internal.encode;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import org.modac.formula.internal.syntax.Expression;
import org.modac.solver.internal.basis.Basis;
import org.modac.solver.internal.basis.Curves;
import org.modac.solver.internal.design.Term;
import org.modac.solver.internal.design.Variable;

/** Computes the numeric part of terms for the current row. A basis is evaluated once a row. */
final class Quantities {
  private final Function<Variable, Expression> sources;
  private final CurrentRow row;
  private final Map<String, BasisValues> bases = new HashMap<>();

  /** The columns of one basis at the argument that it was last given. */
  private final class BasisValues {
    private final String label;
    private final Expression source;
    private final DoubleSupplier argument;
    private final Curves curves;
    private final double[] values;
    private double last = Double.NaN;

    BasisValues(Variable variable, Basis basis) {
      label = variable.wholeLabel();
      source = sources.apply(variable);
      argument = Arithmetic.finite(source, row);
      curves = basis.curves();
      values = new double[basis.width()];
    }

    double get(int column) {
      double x = argument.getAsDouble();
      if (x != last) {
        curves.evaluate(x, values);
        last = x;
      }
      if (!Double.isFinite(values[column])) {
        throw row.reject(
            label + " is too large where " + source + " is " + CurrentRow.show(x), "rescale it");
      }
      return values[column];
    }
  }

  Quantities(Function<Variable, Expression> sources, CurrentRow row) {
    this.sources = sources;
    this.row = row;
  }

  /** Returns the product of the numeric variables of one of the {@link Term#parts}. */
  DoubleSupplier of(Term part) {
    List<DoubleSupplier> factors = new ArrayList<>();
    List<Variable> plain = new ArrayList<>();
    for (Variable variable : part.variables()) {
      if (variable.isFactor()) {
        continue;
      }
      if (variable.basis().isEmpty()) {
        plain.add(variable);
      } else {
        BasisValues values =
            bases.computeIfAbsent(
                variable.wholeLabel(), label -> new BasisValues(variable, variable.basis().get()));
        int column = variable.part();
        factors.add(() -> values.get(column));
      }
    }
    if (factors.isEmpty() || !plain.isEmpty()) {
      factors.add(Arithmetic.product(new Term(plain), sources, row));
    }
    return factors.stream().reduce((left, right) -> times(left, right, part)).orElseThrow();
  }

  private DoubleSupplier times(DoubleSupplier left, DoubleSupplier right, Term part) {
    return () -> {
      double product = left.getAsDouble() * right.getAsDouble();
      if (!Double.isFinite(product)) {
        throw row.reject("the product " + part.quantity() + " is too large", "rescale its columns");
      }
      return product;
    };
  }
}
