package org.modac.driver.internal.report;

import java.util.Map;
import org.modac.driver.internal.output.CsvTable;

/** A row of one of the output folder's CSV files. */
final class Row {
  private final Map<String, String> cells;

  Row(Map<String, String> cells) {
    this.cells = cells;
  }

  String text(String column) {
    return cells.getOrDefault(column, "");
  }

  /** Returns NaN for an absent value. */
  double number(String column) {
    return CsvTable.number(text(column));
  }

  String term() {
    return text("term");
  }

  boolean isAliased() {
    return text("note").equals("aliased");
  }

  double pValue() {
    return number("p_value");
  }
}
