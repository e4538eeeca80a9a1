package org.modac.solver.internal.strata;

import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.modac.solver.internal.design.Column;
import org.modac.solver.internal.design.LevelOrder;
import org.modac.solver.internal.design.Variable;
import org.modac.solver.internal.estimate.Basis;
import org.modac.solver.internal.estimate.Quadratic;
import org.modac.solver.internal.fusion.Layout;
import org.modac.solver.internal.glm.RangeSums;
import org.modac.solver.internal.linalg.Symmetric;
import org.modac.solver.internal.summary.Margin;
import org.modac.solver.internal.summary.Point;
import org.modac.solver.internal.summary.Summary;
import org.modac.solver.internal.summary.Total;

/** The model in which some columns have a coefficient per stratum and the others are common. */
public final class StrataModel implements Serializable {
  private static final long serialVersionUID = 1L;

  /** A variance below this share of the mean square is rounding error. */
  private static final double CONSTANT_COLUMN = 1e-10;

  public final Basis basis;
  public final Layout layout;

  /** The strata's labels, in the order of the layout. */
  public final List<String> labels;

  /** The pooled estimate in the basis. A column outside the layout stays at it. */
  private final double[] pooled;

  /** Per column of the layout, its index in the basis. */
  private final int[] columns;

  private final double[] spread;

  /** The prior weight of one unit, which is a mean row or a person. */
  private final double meanWeight;

  /** The change in the predictor that counts as a change of 1 in a logit. */
  final double predictorUnit;

  StrataModel(
      Basis basis,
      List<String> labels,
      double[] pooled,
      int[] fused,
      int[] common,
      Summary all,
      double meanWeight) {
    this.basis = basis;
    this.labels = labels;
    this.pooled = pooled;
    layout = new Layout(labels.size(), fused.length, common.length);
    columns = IntStream.concat(Arrays.stream(fused), Arrays.stream(common)).toArray();
    Summary measured = basis.view(all);
    spread =
        Arrays.stream(columns)
            .mapToDouble(j -> spreadOf(basis.model().columns().get(j), measured))
            .toArray();
    this.meanWeight = meanWeight;
    predictorUnit = RangeSums.in(all.extras()).unit();
  }

  /** Returns the standard deviation of the column with its quantity centred; 1 for a constant. */
  private static double spreadOf(Column column, Summary all) {
    all.shiftTo(all.centres());
    int j = all.indexOf(column);
    double total = all.get(Margin.SUM)[0];
    double square = all.get(Margin.SQUARES)[j] / total;
    double variance = square - Math.pow(all.get(Margin.SUM)[j] / total, 2);
    return variance > CONSTANT_COLUMN * square ? Math.sqrt(variance) : 1;
  }

  /** Returns the indices in the basis of the common columns. */
  int[] commonColumns() {
    return Arrays.copyOfRange(columns, layout.fused, columns.length);
  }

  /** Returns the model with only the chosen common columns, counted from 0, left free. */
  StrataModel keepingCommon(IntPredicate kept, Summary all) {
    return new StrataModel(
        basis,
        labels,
        pooled,
        Arrays.copyOf(columns, layout.fused),
        IntStream.range(0, layout.common)
            .filter(kept)
            .map(c -> columns[layout.fused + c])
            .toArray(),
        all,
        meanWeight);
  }

  /** Returns the labels of the strata that have rows, in the order of a layout. */
  public static List<String> labelsOf(Map<String, Summary> strata) {
    return LevelOrder.sort(
        new Variable("", Variable.Kind.DECLARED_FACTOR, List.of()),
        strata.keySet().stream()
            .filter(label -> strata.get(label).get(Total.ROWS) > 0)
            .collect(Collectors.toSet()));
  }

  public String name(int column) {
    return basis.model().names().get(columns[column]);
  }

  /** Returns the place in the layout of a column of the basis; −1 if it is aliased or fixed. */
  public int columnOf(int basisColumn) {
    return IntStream.range(0, columns.length)
        .filter(c -> columns[c] == basisColumn)
        .findFirst()
        .orElse(-1);
  }

  public double pooledValue(int basisColumn) {
    return pooled[basisColumn];
  }

  double[] spread() {
    return spread.clone();
  }

  double meanWeight() {
    return meanWeight;
  }

  /** Returns the nominal information of one row on a column: mean weight times variance. */
  double unitInformation(int column) {
    return meanWeight * spread[column] * spread[column] / (predictorUnit * predictorUnit);
  }

  /** Returns the pooled estimate as a flat vector. */
  double[] pooledFlat() {
    double[] flat = new double[layout.size()];
    for (int c = 0; c < columns.length; c++) {
      for (int k = 0; k < layout.strata; k++) {
        flat[layout.index(c, k)] = pooled[columns[c]];
      }
    }
    return flat;
  }

  /** Returns a stratum's coefficients for every column of the basis. */
  public double[] inBasis(double[] flat, int stratum) {
    double[] coefficients = pooled.clone();
    for (int c = 0; c < columns.length; c++) {
      coefficients[columns[c]] = flat[layout.index(c, stratum)];
    }
    return coefficients;
  }

  /** Returns the entries of a vector over the basis that belong to the layout's columns. */
  double[] pick(double[] overBasis) {
    return Arrays.stream(columns).mapToDouble(j -> overBasis[j]).toArray();
  }

  int basisColumn(int column) {
    return columns[column];
  }

  Column column(int column) {
    return basis.model().columns().get(columns[column]);
  }

  /** Returns the predictor of a coefficient of 1 in one column. */
  Point direction(int column) {
    double[] coefficients = new double[basis.size()];
    coefficients[columns[column]] = 1;
    return basis.point(coefficients);
  }

  Map<String, Point> points(double[] flat) {
    Map<String, Point> points = new HashMap<>();
    for (int k = 0; k < layout.strata; k++) {
      points.put(labels.get(k), basis.point(inBasis(flat, k)));
    }
    return points;
  }

  /** Returns a stratum's quadratic over the layout's columns, expanded at the flat coefficients. */
  Quadratic reduce(int stratum, Summary summary, double[] flat) {
    Quadratic full = basis.reduce(summary, inBasis(flat, stratum));
    return new Quadratic(
        pick(full.point),
        pick(full.score),
        Symmetric.select(full.information, columns),
        full.meat == null ? null : Symmetric.select(full.meat, columns),
        full.deviance);
  }

  List<Quadratic> reduce(Map<String, Summary> summaries, double[] flat) {
    return IntStream.range(0, layout.strata)
        .mapToObj(k -> reduce(k, summaries.get(labels.get(k)), flat))
        .collect(Collectors.toList());
  }
}
