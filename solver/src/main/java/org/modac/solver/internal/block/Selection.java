package org.modac.solver.internal.block;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.modac.solver.internal.design.Column;

/** Picks rows out of a block. */
final class Selection {
  private Selection() {}

  /** Returns a block of the given rows, without strata or baselines. Dense rows are shared. */
  static Block of(Block block, int[] rows) {
    double[][] dense = new double[rows.length][];
    for (int i = 0; i < rows.length; i++) {
      dense[i] = block.dense[rows[i]];
    }
    List<CodedTerm> coded = new ArrayList<>();
    for (CodedTerm term : block.coded) {
      coded.add(pick(term, rows));
    }
    Outcomes all = block.outcomes;
    Outcomes outcomes = all.map(values -> pick(values, rows));
    if (all.visits != null) {
      int[] subjects = Arrays.stream(rows).map(row -> all.visits.subjects.codes[row]).toArray();
      outcomes =
          outcomes.withVisits(
              new Visits(
                  new Labels(all.visits.subjects.names, subjects), pick(all.visits.times, rows)));
    }
    return new Block(rows.length, block.denseColumns, dense, coded, outcomes, null);
  }

  private static CodedTerm pick(CodedTerm term, int[] rows) {
    // Each code's new one, plus 1.
    int[] recoded = new int[term.columns.size()];
    List<Column> columns = new ArrayList<>();
    int[] codes = new int[rows.length];
    for (int i = 0; i < rows.length; i++) {
      int code = term.codes[rows[i]];
      if (recoded[code] == 0) {
        columns.add(term.columns.get(code));
        recoded[code] = columns.size();
      }
      codes[i] = recoded[code] - 1;
    }
    return new CodedTerm(columns, codes, pick(term.values, rows));
  }

  private static double[] pick(double[] values, int[] rows) {
    if (values == null) {
      return null;
    }
    double[] picked = new double[rows.length];
    for (int i = 0; i < rows.length; i++) {
      picked[i] = values[rows[i]];
    }
    return picked;
  }
}
