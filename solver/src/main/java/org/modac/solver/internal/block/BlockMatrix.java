package org.modac.solver.internal.block;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import org.modac.solver.internal.design.Column;
import org.modac.solver.internal.linalg.Symmetric;
import org.modac.solver.internal.linalg.Vectors;

/**
 * A block as a matrix with one column for every level that it has. Numeric quantities are measured
 * from an origin, so that large values with a small spread cost no digits.
 *
 * <p>The columns are the dense ones, those of the coded terms, and last the anchors of shifted
 * columns that no term supplies.
 */
public final class BlockMatrix {
  /** Rows summed on their own before they join the total, which keeps rounding from piling up. */
  private static final int RUN = 4096;

  /** Above this many columns a second matrix for the runs costs more than it gains. */
  private static final int WIDE = 1000;

  private final int size;
  private final int denseWidth;
  private final double[][] dense;
  private final List<Column> columns;
  private final List<CodedTerm> coded = new ArrayList<>();
  private final BitSet indicators = new BitSet();
  private final int codedTerms;
  private final int termWidth;
  private final Map<String, Double> origins;
  private final Outcomes outcomes;
  private DensePart densePart;

  private BlockMatrix(Block block, Map<String, Double> origins) {
    this.origins = origins;
    size = block.size;
    dense = block.dense;
    denseWidth = block.denseColumns.size();
    outcomes = block.outcomes;
    columns = new ArrayList<>(block.denseColumns);
    Set<List<String>> anchored = new HashSet<>();
    for (CodedTerm term : block.coded) {
      append(term.columns::get, term.columns.size(), term.codes, term.values);
      if (term.values == null) {
        anchored.add(term.columns.get(0).factors());
      }
    }
    codedTerms = coded.size();
    termWidth = columns.size();
    for (CodedTerm term : block.coded) {
      if (anchored.add(term.columns.get(0).factors())) {
        append(code -> term.columns.get(code).anchor(), term.columns.size(), term.codes, null);
      }
    }
  }

  /**
   * Shifts a block's values in place and returns it as a matrix.
   *
   * @param origins the origin of each quantity; one that is absent gets the block's mean
   */
  public static BlockMatrix of(Block block, Map<String, Double> origins) {
    return new BlockMatrix(block, Centring.apply(block, origins));
  }

  private void append(IntFunction<Column> column, int levels, int[] codes, double[] values) {
    int[] position = new int[levels];
    int[] indices = new int[size];
    for (int i = 0; i < size; i++) {
      int code = codes[i];
      if (position[code] == 0) {
        position[code] = columns.size();
        indicators.set(columns.size(), values == null);
        columns.add(column.apply(code));
      }
      indices[i] = position[code];
    }
    coded.add(new CodedTerm(columns, indices, values));
  }

  /** Returns some of the rows as a matrix of their own, with the same origins. */
  public BlockMatrix select(int[] rows) {
    Block terms =
        new Block(
            size,
            columns.subList(0, denseWidth),
            dense,
            coded.subList(0, codedTerms),
            outcomes,
            null);
    return new BlockMatrix(Selection.of(terms, rows), origins);
  }

  public boolean hasCodedTerms() {
    return codedTerms > 0;
  }

  /** Returns the number of rows that the block stands for, those of weight zero included. */
  public double copies() {
    return outcomes.frequency == null ? size : Vectors.sum(outcomes.frequency, size);
  }

  public int size() {
    return size;
  }

  public List<Column> columns() {
    return Collections.unmodifiableList(columns);
  }

  /** Returns the number of leading columns that belong to the constant or to a term. */
  public int termWidth() {
    return termWidth;
  }

  public Map<String, Double> origins() {
    return origins;
  }

  public Outcomes outcomes() {
    return outcomes;
  }

  private DensePart densePart() {
    if (densePart == null) {
      densePart =
          DenseColumns.suits(size, denseWidth)
              ? new DenseColumns(dense, size, denseWidth)
              : new DenseRows(dense, size, denseWidth);
    }
    return densePart;
  }

  /** Writes the offset plus Xb to {@code predictor}. */
  public void predict(double[] coefficients, double[] predictor) {
    int width = denseWidth;
    while (width > 1 && coefficients[width - 1] == 0) {
      width--;
    }
    densePart().predict(outcomes.offset, coefficients, width, predictor);
    for (CodedTerm term : coded) {
      for (int i = 0; i < size; i++) {
        predictor[i] += coefficients[term.codes[i]] * value(term, i);
      }
    }
  }

  /** Returns X'v. */
  public double[] transposeTimes(double[] v) {
    double[] product = new double[columns.size()];
    densePart().transposeTimes(v, product);
    for (CodedTerm term : coded) {
      addByCode(product, term.codes, timesValues(v, term));
    }
    return product;
  }

  /** Adds {@code factor} times one row to a vector with an entry for every column. */
  public void addRow(double[] target, double factor, int row) {
    Vectors.add(target, factor, dense[row], denseWidth);
    for (CodedTerm term : coded) {
      target[term.codes[row]] += factor * value(term, row);
    }
  }

  /** Does the same to a vector that has column j at {@code start + places[j]}. */
  public void addRow(double[] target, int start, int[] places, double factor, int row) {
    densePart().addRow(target, start, places, factor, row);
    for (int t = 0; t < coded.size(); t++) {
      CodedTerm term = coded.get(t);
      target[start + places[term.codes[row]]] += factor * value(term, row);
    }
  }

  /** Returns X'WX. A coded term costs one entry per row, however many levels it has. */
  public double[][] gram(double[] weight) {
    double[][] total = Symmetric.zero(columns.size());
    double[][] run = size <= RUN || columns.size() > WIDE ? total : Symmetric.zero(columns.size());
    double[] scratch = coded.stream().anyMatch(t -> t.values != null) ? new double[size] : null;
    for (int first = 0; first < size; first += RUN) {
      addGram(run, weight, scratch, first, Math.min(size, first + RUN));
      if (run != total) {
        Symmetric.add(total, 1, run);
        Arrays.stream(run).forEach(row -> Arrays.fill(row, 0));
      }
    }
    // An indicator's square is its product with the constant.
    indicators.stream().forEach(j -> total[j][j] = total[j][0]);
    return total;
  }

  private void addGram(double[][] gram, double[] weight, double[] scratch, int first, int last) {
    densePart().addGram(gram, weight, first, last);
    for (int t = 0; t < coded.size(); t++) {
      CodedTerm term = coded.get(t);
      double[] weighted = term.values == null ? weight : scratch;
      for (int i = first; term.values != null && i < last; i++) {
        scratch[i] = weight[i] * term.values[i];
      }
      densePart().addByCode(gram, term.codes, weighted, first, last);
      for (int earlier = 0; earlier < (term.values == null ? t : t + 1); earlier++) {
        addPairs(gram, term.codes, coded.get(earlier), weighted, first, last);
      }
    }
  }

  private static void addPairs(
      double[][] gram, int[] codes, CodedTerm earlier, double[] weight, int first, int last) {
    int[] others = earlier.codes;
    double[] values = earlier.values;
    for (int i = first; i < last; i++) {
      gram[codes[i]][others[i]] += values == null ? weight[i] : weight[i] * values[i];
    }
  }

  private void addByCode(double[] sums, int[] codes, double[] v) {
    for (int i = 0; i < size; i++) {
      sums[codes[i]] += v[i];
    }
  }

  /** Returns v times a term's values, row by row; v itself if the term has none. */
  private double[] timesValues(double[] v, CodedTerm term) {
    if (term.values == null) {
      return v;
    }
    double[] product = new double[size];
    for (int i = 0; i < size; i++) {
      product[i] = v[i] * term.values[i];
    }
    return product;
  }

  /**
   * Returns x'Cx for each row x, given the lower triangle of C. A coded term costs one entry per
   * row, however many levels it has.
   */
  public double[] quadraticForms(double[][] matrix) {
    double[] forms = new double[size];
    double[] below = new double[denseWidth];
    for (int i = 0; i < size; i++) {
      forms[i] = denseForm(matrix, dense[i], below);
    }
    for (int t = 0; t < coded.size(); t++) {
      CodedTerm term = coded.get(t);
      for (int i = 0; i < size; i++) {
        double[] row = matrix[term.codes[i]];
        double cross = Vectors.dot(row, dense[i], denseWidth);
        for (int earlier = 0; earlier < t; earlier++) {
          cross += row[coded.get(earlier).codes[i]] * value(coded.get(earlier), i);
        }
        forms[i] += value(term, i) * (2 * cross + row[term.codes[i]] * value(term, i));
      }
    }
    return forms;
  }

  /** Adds up four rows of the triangle at a time, since such sums vectorise and products do not. */
  private double denseForm(double[][] matrix, double[] x, double[] below) {
    Arrays.fill(below, 0);
    int grouped = denseWidth - denseWidth % 4;
    for (int j = 0; j < grouped; j += 4) {
      double[] c0 = matrix[j];
      double[] c1 = matrix[j + 1];
      double[] c2 = matrix[j + 2];
      double[] c3 = matrix[j + 3];
      double x0 = x[j];
      double x1 = x[j + 1];
      double x2 = x[j + 2];
      double x3 = x[j + 3];
      for (int k = 0; k < j; k++) {
        below[k] += x0 * c0[k] + x1 * c1[k] + x2 * c2[k] + x3 * c3[k];
      }
      below[j] += x1 * c1[j] + x2 * c2[j] + x3 * c3[j];
      below[j + 1] += x2 * c2[j + 1] + x3 * c3[j + 1];
      below[j + 2] += x3 * c3[j + 2];
    }
    for (int j = grouped; j < denseWidth; j++) {
      Vectors.add(below, x[j], matrix[j], j);
    }
    double form = 0;
    for (int j = 0; j < denseWidth; j++) {
      form += x[j] * (2 * below[j] + matrix[j][j] * x[j]);
    }
    return form;
  }

  /** Returns, for every column, Σ a·x, Σ a·x² and Σ b·x⁴ in one sweep. */
  public double[][] moments(double[] a, double[] b) {
    double[][] moments = new double[3][columns.size()];
    densePart().moments(a, b, moments);
    for (CodedTerm term : coded) {
      addMoments(moments[0], moments[1], moments[2], term, a, b);
    }
    return moments;
  }

  private void addMoments(
      double[] first, double[] second, double[] fourth, CodedTerm term, double[] a, double[] b) {
    int[] codes = term.codes;
    for (int i = 0; i < size; i++) {
      double x = value(term, i);
      first[codes[i]] += a[i] * x;
      second[codes[i]] += a[i] * x * x;
      fourth[codes[i]] += b[i] * x * x * x * x;
    }
  }

  /** Returns, for every column, the number of rows that have its levels and a weight above zero. */
  public double[] rowCounts() {
    double[] counts = new double[columns.size()];
    double[] used = new double[size];
    for (int i = 0; i < size; i++) {
      used[i] = outcomes.weight[i] > 0 ? outcomes.copies(i) : 0;
    }
    Arrays.fill(counts, 0, denseWidth, Vectors.sum(used, size));
    for (CodedTerm term : coded) {
      addByCode(counts, term.codes, used);
    }
    return counts;
  }

  private static double value(CodedTerm term, int row) {
    return term.values == null ? 1 : term.values[row];
  }
}
