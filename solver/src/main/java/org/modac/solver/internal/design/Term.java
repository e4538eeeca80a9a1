package org.modac.solver.internal.design;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** A product of variables, in the order in which the formula first names them. */
public final class Term implements Serializable {
  private static final long serialVersionUID = 1L;

  private final List<Variable> variables;

  public Term(List<Variable> variables) {
    this.variables = List.copyOf(variables);
  }

  public static Term of(Variable... variables) {
    return new Term(List.of(variables));
  }

  public List<Variable> variables() {
    return variables;
  }

  /**
   * Returns a term for each choice of one column from each basis, with the first varying fastest. A
   * row has one quantity in each of them. A term without a basis is its own only part.
   */
  public List<Term> parts() {
    List<List<Variable>> products = List.of(List.of());
    for (Variable variable : variables) {
      List<List<Variable>> longer = new ArrayList<>();
      for (Variable part : variable.parts()) {
        for (List<Variable> product : products) {
          longer.add(new ArrayList<>(product));
          longer.get(longer.size() - 1).add(part);
        }
      }
      products = longer;
    }
    return products.stream().map(Term::new).collect(Collectors.toList());
  }

  /** Returns the number of {@link #parts}, which may be too many to list. */
  public double partCount() {
    return variables.stream()
        .mapToDouble(variable -> variable.parts().size())
        .reduce(1, (product, size) -> product * size);
  }

  /** Returns R's name for the term, such as {@code gender:age}. */
  public String label() {
    return String.join(":", labels(variable -> true));
  }

  /** Returns the labels of the term's factors. */
  public List<String> factors() {
    return labels(Variable::isFactor);
  }

  /** Returns the name of the product of the numeric variables; empty if there is none. */
  public String quantity() {
    return String.join(":", labels(variable -> !variable.isFactor()));
  }

  /** Returns the term's column for one level of each of its factors. */
  public Column column(List<String> levels) {
    return new Column(quantity(), factors(), levels);
  }

  private List<String> labels(Predicate<Variable> wanted) {
    return variables.stream().filter(wanted).map(Variable::label).collect(Collectors.toList());
  }
}
