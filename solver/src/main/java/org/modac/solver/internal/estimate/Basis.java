package org.modac.solver.internal.estimate;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.modac.solver.internal.block.Shear;
import org.modac.solver.internal.design.Column;
import org.modac.solver.internal.design.ModelColumns;
import org.modac.solver.internal.linalg.Symmetric;
import org.modac.solver.internal.summary.Margin;
import org.modac.solver.internal.summary.Point;
import org.modac.solver.internal.summary.Summary;
import org.modac.solver.internal.summary.Total;

/**
 * The coordinates in which a model is solved: R's columns, centred so that the information is well
 * conditioned.
 *
 * <p>A column is x·I, a quantity times an indicator, its anchor; I = 1 for a main effect. Summaries
 * hold (x − c)·I for an origin c. Since β·x·I = β·(x − c)·I + c·β·I, centring leaves the model as
 * it is if I is a combination of the model's indicator columns, whose coefficients then take up
 * c·β. Otherwise, as in {@code y ~ 0 + x}, the column stays uncentred: c·I is added back.
 *
 * <p>Under a {@link Shear} a column is also less multiples mₖ of earlier columns, whose reported
 * coefficients then take up −mₖ·β.
 */
public final class Basis implements Serializable {
  private static final long serialVersionUID = 1L;

  /**
   * A value near c is rounded by about 1e-16·c. A spread below 1e-13·c, squared, is not trusted.
   */
  private static final double SQUARED_RELATIVE_ROUNDING = 1e-26;

  private final ModelColumns model;
  private final Map<String, Double> origins;

  /** The model's columns, then the anchors of those that are not centred. */
  private final List<Column> support;

  /** Per column, the origin c that is added back if it stays uncentred; else 0. */
  private final double[] addedBack;

  /** Per uncentred column, the index of its anchor in {@link #support}. */
  private final int[] anchor;

  /** The multiples m by which indicator i's reported coefficient is βᵢ + Σⱼ m[i][j]·βⱼ. */
  private final Map<Integer, Map<Integer, Double>> corrections = new HashMap<>();

  /** Per sheared column, the latest first, the multiples of the columns subtracted from it. */
  private final Map<Integer, Map<Integer, Double>> shears =
      new TreeMap<>(Comparator.reverseOrder());

  /**
   * Creates a basis.
   *
   * @param unusable tells, by index, which columns must keep a coefficient of zero
   */
  public Basis(ModelColumns model, Map<String, Double> origins, IntPredicate unusable) {
    this.model = model;
    this.origins = Map.copyOf(origins);
    support = new ArrayList<>(model.columns());
    addedBack = new double[size()];
    anchor = new int[size()];
    IndicatorExpansion expansion = new IndicatorExpansion(model);
    Shear shear = Shear.of(origins);
    for (int j = 0; j < size(); j++) {
      Column column = support.get(j);
      for (Map.Entry<String, Double> part : shear.multiples(column.quantity()).entrySet()) {
        int earlier = support.indexOf(column.with(part.getKey()));
        shears.computeIfAbsent(j, row -> new TreeMap<>()).put(earlier, part.getValue());
        corrections.computeIfAbsent(earlier, row -> new TreeMap<>()).put(j, -part.getValue());
      }
      double origin = origin(j);
      if (origin == 0) {
        continue;
      }
      Column indicator = support.get(j).anchor();
      Optional<Map<Integer, Double>> parts =
          expansion
              .expand(indicator)
              .filter(found -> found.keySet().stream().noneMatch(unusable::test));
      int shifted = j;
      if (parts.isPresent()) {
        parts
            .get()
            .forEach(
                (i, multiple) ->
                    corrections
                        .computeIfAbsent(i, row -> new TreeMap<>())
                        .put(shifted, -origin * multiple));
      } else {
        if (!support.contains(indicator)) {
          support.add(indicator);
        }
        addedBack[j] = origin;
        anchor[j] = support.indexOf(indicator);
      }
    }
  }

  /** Returns the basis of the same columns with every origin at zero. */
  public Basis uncentred() {
    Map<String, Double> zeros = Shear.without(origins);
    zeros.replaceAll((quantity, origin) -> 0.0);
    return new Basis(model, zeros, j -> false);
  }

  /** Returns the multiples of other columns, by index, that are subtracted from a column. */
  public Map<Integer, Double> shear(int column) {
    return Collections.unmodifiableMap(shears.getOrDefault(column, Map.of()));
  }

  /** Returns the summary itself if it has this basis's shear, and else a copy that has. */
  public Summary view(Summary summary) {
    if (Shear.of(origins).isSameAs(Shear.of(summary.origins()))) {
      return summary;
    }
    Summary copy = summary.copy();
    copy.shiftTo(origins);
    return copy;
  }

  public ModelColumns model() {
    return model;
  }

  public int size() {
    return model.columns().size();
  }

  public Map<String, Double> origins() {
    return origins;
  }

  /** Returns the origin of each column, by name, that is measured from one other than zero. */
  public Map<String, Double> centres() {
    Map<String, Double> constants = Shear.without(origins);
    Map<String, Double> centres = new HashMap<>();
    IntStream.range(0, size())
        .filter(j -> origin(j) != addedBack[j])
        .forEach(j -> centres.put(model.names().get(j), constants.get(support.get(j).quantity())));
    return centres;
  }

  /** Returns the value from which a column's quantity is measured in this basis. */
  public double centre(int column) {
    return origin(column) - addedBack[column];
  }

  private double origin(int column) {
    return origins.getOrDefault(model.columns().get(column).quantity(), 0.0);
  }

  /** Returns coefficients in this basis as a point at which rows can be evaluated. */
  public Point point(double[] coefficients) {
    double[] values = Arrays.copyOf(coefficients, support.size());
    for (int j = 0; j < size(); j++) {
      values[anchor[j]] += addedBack[j] * coefficients[j];
    }
    return new Point(origins, support, values);
  }

  /** Returns the coefficients of a constant predictor; zeros if the model cannot hold one. */
  public double[] constant(double level) {
    double[] coefficients = new double[size()];
    new IndicatorExpansion(model)
        .expand(Column.CONSTANT)
        .ifPresent(parts -> parts.forEach((j, multiple) -> coefficients[j] = level * multiple));
    return coefficients;
  }

  /**
   * Returns the summary's quadratic over the model's columns, expanded near the summary's point.
   */
  public Quadratic reduce(Summary summary) {
    summary.shiftTo(origins);
    return reduce(
        summary,
        new Point(origins, summary.columns(), summary.get(Margin.POINT)).over(model.columns()));
  }

  /**
   * Returns the summary's quadratic expanded at given coefficients, and moves the summary there.
   */
  public Quadratic reduce(Summary summary, double[] at) {
    summary.shiftTo(origins);
    summary.moveTo(point(at).over(summary.columns()));
    int[] index = support.stream().mapToInt(summary::indexOf).toArray();
    double[] score = new double[size()];
    double[] full = summary.get(Margin.SCORE);
    for (int j = 0; j < size(); j++) {
      score[j] =
          index[j] < 0
              ? 0
              : full[index[j]] + (addedBack[j] == 0 ? 0 : addedBack[j] * full[index[anchor[j]]]);
    }
    double[][] meat = summary.meat() == null ? null : reduce(summary.meat(), index);
    return new Quadratic(
        at.clone(), score, reduce(summary.information(), index), meat, summary.get(Total.DEVIANCE));
  }

  private double[][] reduce(double[][] full, int[] index) {
    double[][] reduced = Symmetric.zero(size());
    for (int i = 0; i < size(); i++) {
      for (int j = 0; j <= i && index[i] >= 0; j++) {
        if (index[j] >= 0) {
          reduced[i][j] = entry(full, index[i], j, index);
          if (addedBack[i] != 0) {
            reduced[i][j] += addedBack[i] * entry(full, index[anchor[i]], j, index);
          }
        }
      }
    }
    return reduced;
  }

  private double entry(double[][] full, int row, int j, int[] index) {
    double shifted = Symmetric.get(full, row, index[j]);
    return addedBack[j] == 0
        ? shifted
        : shifted + addedBack[j] * Symmetric.get(full, row, index[anchor[j]]);
  }

  /**
   * Returns, per column, the information that rounding alone can produce, in proportion to c²·Σw
   * for origin c and working weights w. A column with no more than this counts as constant.
   */
  public double[] noise(Summary summary) {
    double[] noise = new double[size()];
    for (int j = 0; j < size(); j++) {
      int indicator = summary.indexOf(model.columns().get(j).anchor());
      noise[j] =
          SQUARED_RELATIVE_ROUNDING * origin(j) * origin(j) * summary.workingSquares(indicator)
              + summary.profilingNoise(model.columns().get(j));
    }
    return noise;
  }

  /**
   * Returns, per column, the size of its values in the rows that inform it, √(Σwx⁴/Σwx²): 1 for an
   * indicator, 1.7 standard deviations for a normal covariate, and an outlier's size if one
   * dominates. Times a change in the coefficient, it gives the change in those rows' linear
   * predictor.
   */
  public double[] leverage(Summary summary) {
    double[] leverage = new double[size()];
    for (int j = 0; j < size(); j++) {
      int at = summary.indexOf(model.columns().get(j));
      leverage[j] = Math.abs(addedBack[j]) + summary.leverage(at);
    }
    return leverage;
  }

  /** Returns coefficients in the user's units and origins. */
  public double[] report(double[] coefficients) {
    double[] reported = coefficients.clone();
    corrections.forEach(
        (i, parts) -> parts.forEach((j, multiple) -> reported[i] += multiple * coefficients[j]));
    return reported;
  }

  /** Undoes {@link #report}: first the shear of the slopes, then their part in the indicators. */
  public double[] fromReported(double[] reported) {
    double[] coefficients = fromSlopes(reported);
    double[] again = report(coefficients);
    for (int j = 0; j < size(); j++) {
      coefficients[j] -= support.get(j).isIndicator() ? again[j] - reported[j] : 0;
    }
    return coefficients;
  }

  /** Returns coefficients with the user's slopes, and the indicators' still at {@link #centres}. */
  public double[] slopes(double[] coefficients) {
    double[] slopes = coefficients.clone();
    shears.forEach((j, parts) -> parts.forEach((k, m) -> slopes[k] -= m * known(coefficients[j])));
    return slopes;
  }

  /** Undoes {@link #slopes}. */
  public double[] fromSlopes(double[] slopes) {
    double[] values = slopes.clone();
    shears.forEach((j, parts) -> parts.forEach((k, m) -> values[k] += m * known(values[j])));
    return values;
  }

  /** An aliased coefficient may be given as NaN, and counts as zero. */
  private static double known(double coefficient) {
    return Double.isNaN(coefficient) ? 0 : coefficient;
  }

  /** Tells whether a column's slope in this basis is not the user's. */
  public boolean takesUpShear(int column) {
    return isCorrected(column) && !support.get(column).isIndicator();
  }

  /** Tells whether a reported coefficient differs from the one in this basis. */
  public boolean isCorrected(int column) {
    return corrections.containsKey(column);
  }

  /** Returns the vector whose inner product with coefficients in this basis is a reported one. */
  public double[] contrast(int column) {
    double[] contrast = new double[size()];
    contrast[column] = 1;
    corrections.getOrDefault(column, Map.of()).forEach((j, multiple) -> contrast[j] += multiple);
    return contrast;
  }
}
