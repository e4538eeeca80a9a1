package org.modac.solver.internal.disclosure;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.modac.solver.internal.design.Column;

/**
 * What a row has in one term or in the response: levels of factors, and perhaps a number's value.
 * It is held as text, so that it can be part of a key among a summary's extras.
 */
final class Trait {
  /** The trait of every row. */
  static final Trait ANY = new Trait(List.of(), "", "");

  /** Each of the form "sex = F". */
  final List<String> levels;

  /**
   * The numeric quantity, which counts as a factor if it takes two values; empty if there is none.
   */
  final String quantity;

  final String value;

  Trait(List<String> levels, String quantity, String value) {
    this.levels = levels;
    this.quantity = quantity;
    this.value = value;
  }

  static Trait of(Column column) {
    return new Trait(
        IntStream.range(0, column.factors().size())
            .mapToObj(i -> level(column.factors().get(i), column.levels().get(i)))
            .collect(Collectors.toList()),
        "",
        "");
  }

  static String level(String factor, String label) {
    return factor + " = " + label;
  }

  Trait with(String number, double at) {
    return new Trait(levels, number, BigDecimal.valueOf(at).stripTrailingZeros().toPlainString());
  }

  /** Returns all that holds of a row with this trait. */
  List<String> conditions() {
    List<String> conditions = new ArrayList<>(levels);
    if (!quantity.isEmpty()) {
      conditions.add(level(quantity, value));
    }
    return conditions;
  }

  String key() {
    return Keys.join(List.of(Keys.join(levels), quantity, value));
  }

  static Trait parse(String key) {
    List<String> parts = Keys.split(key);
    return new Trait(Keys.split(parts.get(0)), parts.get(1), parts.get(2));
  }
}
