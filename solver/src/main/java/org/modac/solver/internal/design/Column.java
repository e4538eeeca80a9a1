package org.modac.solver.internal.design;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A column identified by what it holds, so that blocks with different levels line up: a numeric
 * quantity times the indicator of one level of each factor.
 */
public final class Column implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The column of ones. */
  public static final Column CONSTANT = new Column("", List.of(), List.of());

  private final String quantity;
  private final List<String> factors;
  private final List<String> levels;

  public Column(String quantity, List<String> factors, List<String> levels) {
    this.quantity = quantity;
    this.factors = List.copyOf(factors);
    this.levels = List.copyOf(levels);
  }

  /** Returns the name of the numeric part; empty for an indicator or the constant. */
  public String quantity() {
    return quantity;
  }

  public List<String> factors() {
    return factors;
  }

  public List<String> levels() {
    return levels;
  }

  public boolean isIndicator() {
    return quantity.isEmpty();
  }

  /** Returns a value that is equal for the columns of one term, and only for those. */
  public List<String> termKey() {
    return Stream.concat(Stream.of(quantity), factors.stream())
        .collect(Collectors.toUnmodifiableList());
  }

  /** Returns the indicator of this column's rows. Shifting a column subtracts a multiple of it. */
  public Column anchor() {
    return new Column("", factors, levels);
  }

  /** Returns the column's levels for people, as in "sex = F and site = 3". */
  public String cell() {
    return IntStream.range(0, factors.size())
        .mapToObj(i -> factors.get(i) + " = " + levels.get(i))
        .collect(Collectors.joining(" and "));
  }

  /** Returns the column of another quantity at the same levels. */
  public Column with(String otherQuantity) {
    return new Column(otherQuantity, factors, levels);
  }

  @Override
  public boolean equals(Object other) {
    if (!(other instanceof Column)) {
      return false;
    }
    Column that = (Column) other;
    return quantity.equals(that.quantity)
        && factors.equals(that.factors)
        && levels.equals(that.levels);
  }

  @Override
  public int hashCode() {
    return (quantity.hashCode() * 31 + factors.hashCode()) * 31 + levels.hashCode();
  }

  @Override
  public String toString() {
    return quantity + factors + levels;
  }
}
