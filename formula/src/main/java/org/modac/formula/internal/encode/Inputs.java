package org.modac.formula.internal.encode;

import java.io.Serializable;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.modac.formula.internal.syntax.Expression;
import org.modac.table.internal.rows.Catalog;
import org.modac.table.internal.rows.Field;

/** The fields that a model reads, found by their names in the formula. */
final class Inputs implements Serializable {
  private static final long serialVersionUID = 1L;

  final List<Field> fields;

  /** The names of the number fields, in the reader's order. */
  final List<String> numbers;

  final Map<String, LabelColumn> labels;

  /** The type of each column that is read, by name. */
  final Map<String, Catalog.Type> types;

  /** The names of the columns without which a row is never complete. */
  final Set<String> required;

  final List<Gap> gaps;

  /** The condition on the rows to keep, or null. */
  final Expression subset;

  Inputs(
      List<Field> fields,
      Collection<String> numbers,
      Map<String, LabelColumn> labels,
      Map<String, Catalog.Type> types,
      Set<String> required,
      List<Gap> gaps,
      Expression subset) {
    this.fields = List.copyOf(fields);
    this.numbers = List.copyOf(numbers);
    this.labels = Map.copyOf(labels);
    this.types = Map.copyOf(types);
    this.required = Set.copyOf(required);
    this.gaps = List.copyOf(gaps);
    this.subset = subset;
  }
}
