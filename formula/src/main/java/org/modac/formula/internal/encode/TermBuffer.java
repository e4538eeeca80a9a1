package org.modac.formula.internal.encode;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleSupplier;
import java.util.stream.Collectors;
import org.modac.solver.internal.block.CodedTerm;
import org.modac.solver.internal.design.Column;
import org.modac.solver.internal.design.Term;

/** Collects one term that has factors, with a column for each combination of levels it meets. */
final class TermBuffer {
  private final Term term;
  private final LevelCodes[] factors;
  private final Set<String> contrasts;
  private final DoubleSupplier quantity;
  private final List<Column> columns = new ArrayList<>();

  /**
   * A trie from combinations of levels to columns, with one depth per factor. An entry, found by a
   * level's code, is one more than the index of the next node or, at the last factor, of the
   * column; zero means not met yet.
   */
  private final List<int[]> nodes = new ArrayList<>();

  private long width;
  private int[] codes = new int[0];
  private double[] values;

  /**
   * Creates an empty buffer.
   *
   * @param contrasts the factors that lose their reference level in this term
   * @param quantity the product of the numeric variables; null if there is none
   */
  TermBuffer(Term term, List<LevelCodes> factors, Set<String> contrasts, DoubleSupplier quantity) {
    this.term = term;
    this.factors = factors.toArray(new LevelCodes[0]);
    this.contrasts = contrasts;
    this.quantity = quantity;
    values = quantity == null ? null : new double[0];
    nodes.add(new int[0]);
  }

  int bytesPerRow() {
    return Integer.BYTES + (values == null ? 0 : Double.BYTES);
  }

  void grow(int capacity) {
    codes = Arrays.copyOf(codes, capacity);
    if (values != null) {
      values = Arrays.copyOf(values, capacity);
    }
  }

  void readQuantity(int at) {
    if (values != null) {
      values[at] = quantity.getAsDouble();
    }
  }

  /** Codes a row that is kept, and returns how many columns that adds to the model matrix. */
  long readLevels(int at) {
    long before = width;
    int index = 0;
    for (int tier = 0; tier < factors.length; tier++) {
      int level = factors[tier].code();
      int[] node = nodes.get(index);
      if (level >= node.length) {
        node = Arrays.copyOf(node, 2 * level + 2);
        nodes.set(index, node);
      }
      if (node[level] == 0) {
        node[level] = tier == factors.length - 1 ? addColumn() : addNode();
      }
      index = node[level] - 1;
    }
    codes[at] = index;
    return width - before;
  }

  CodedTerm coded() {
    return new CodedTerm(List.copyOf(columns), codes, values);
  }

  long width() {
    return width;
  }

  /** Returns a phrase such as "site:id has at least 20 x 501 levels". */
  String describeLevels() {
    return term.label()
        + " has at least "
        + Arrays.stream(factors)
            .map(factor -> String.valueOf(factor.levels().size()))
            .collect(Collectors.joining(" x "))
        + " levels";
  }

  private int addNode() {
    nodes.add(new int[0]);
    return nodes.size();
  }

  private int addColumn() {
    List<String> labels = term.factors();
    List<String> levels = new ArrayList<>();
    width = 1;
    for (int i = 0; i < factors.length; i++) {
      int code = factors[i].code();
      levels.add(factors[i].levels().get(code));
      int kept = factors[i].levels().size() - (contrasts.contains(labels.get(i)) ? 1 : 0);
      // A factor with one level so far must not hide the growth of the others.
      width = Math.min(width * Math.max(1, kept), Integer.MAX_VALUE);
    }
    columns.add(term.column(levels));
    return columns.size();
  }
}
