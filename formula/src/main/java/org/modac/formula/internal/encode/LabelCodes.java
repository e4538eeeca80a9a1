package org.modac.formula.internal.encode;

import java.util.Arrays;
import java.util.Set;
import org.modac.table.internal.rows.Rows;

/** The levels of a column of labels. Text is handled once per distinct label, not once per row. */
final class LabelCodes extends LevelCodes {
  final LabelColumn column;

  private final Rows rows;
  private final int[] labels;
  private final Set<String> given;

  // By the reader's code. A level's code is stored plus one, so that zero means none yet.
  private String[] spellings = new String[0];
  private int[] codes = new int[0];

  LabelCodes(LabelColumn column, Rows rows, int[] labels) {
    this.column = column;
    this.rows = rows;
    this.labels = labels;
    this.given = Set.copyOf(column.given);
  }

  /** Returns the current row's level, or null if it has none. */
  String level() {
    int label = labels[column.field];
    if (label == Rows.MISSING) {
      return null;
    }
    if (label >= spellings.length) {
      spellings = Arrays.copyOf(spellings, 2 * label + 2);
      codes = Arrays.copyOf(codes, spellings.length);
    }
    if (spellings[label] == null) {
      spellings[label] = column.level(rows.label(column.field, label));
    }
    return spellings[label];
  }

  boolean isGiven() {
    return level() == null || given.contains(level());
  }

  @Override
  int code() {
    int label = labels[column.field];
    if (label >= codes.length || codes[label] == 0) {
      int code = codeOf(level());
      codes[label] = code + 1;
    }
    return codes[label] - 1;
  }
}
