package org.modac.formula.internal.encode;

import java.io.Serializable;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.modac.solver.internal.usage.UsageException;
import org.modac.table.internal.rows.Catalog;
import org.modac.table.internal.rows.Field;
import org.modac.table.internal.rows.Notation;

/** A column that is read as labels: how they are spelled, and which are allowed. */
final class LabelColumn implements Serializable {
  private static final long serialVersionUID = 1L;

  /** A comma before exactly three digits may separate thousands, so that label is left alone. */
  private static final Pattern DECIMAL = Pattern.compile("[+-]?\\d++(\\.|,(?!\\d{3}$))\\d*+");

  final String name;

  /** The index among the label fields. */
  final int field;

  final Catalog.Type type;
  private final Notation notation;

  /** The levels that the user gave; empty if any label is allowed. */
  final List<String> given;

  LabelColumn(String name, int field, Field read, List<String> given) {
    this.name = name;
    this.field = field;
    type = read.type();
    notation = read.notation();
    this.given = given.stream().map(this::level).collect(Collectors.toUnmodifiableList());
    if (Set.copyOf(this.given).size() < given.size()) {
      throw new UsageException("--levels lists a level of " + name + " twice; list each once.");
    }
  }

  /**
   * Returns the level that a label means. In a column of numbers 1.0 is the level 1, because
   * writers differ in that; leading zeros mark a code and stay. The reader has already taken out
   * thousands separators.
   */
  String level(String label) {
    boolean hasMark = label.indexOf('.') >= 0 || label.indexOf(',') >= 0;
    if (type != Catalog.Type.NUMBER || !hasMark || !DECIMAL.matcher(label).matches()) {
      return notation.label(label);
    }
    int end = label.length();
    while (label.charAt(end - 1) == '0') {
      end--;
    }
    String number = label.substring(0, end).replace(',', '.');
    return number.endsWith(".") ? number.substring(0, end - 1) : number;
  }
}
