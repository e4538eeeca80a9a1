package org.modac.formula.internal.encode;

import java.io.Serializable;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.modac.table.internal.rows.Field;

/** The fields that a model reads, found by their names in the formula. */
final class Inputs implements Serializable {
  private static final long serialVersionUID = 1L;

  final List<Field> fields;

  /** The names of the number fields, in the reader's order. */
  final List<String> numbers;

  final Map<String, LabelColumn> labels;

  Inputs(List<Field> fields, Collection<String> numbers, Map<String, LabelColumn> labels) {
    this.fields = List.copyOf(fields);
    this.numbers = List.copyOf(numbers);
    this.labels = Map.copyOf(labels);
  }
}
