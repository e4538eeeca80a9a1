package org.modac.solver.internal.summary;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.modac.solver.internal.block.Shear;
import org.modac.solver.internal.design.Column;
import org.modac.solver.internal.linalg.Cholesky;
import org.modac.solver.internal.linalg.Symmetric;
import org.modac.solver.internal.linalg.Vectors;

/**
 * Rows reduced to a quadratic in the coefficients. Near the point b,
 *
 * <pre>deviance(β) ≈ deviance − 2·score'(β − b) + (β − b)'J(β − b)</pre>
 *
 * <p>where J is the information, so the vector h = Jb + score is J times the de-biased estimate.
 * Summaries add: {@link #merge} lines the columns up by name and moves one to the other's origins
 * and point, which is exact algebra and inverts nothing. Accessors return the live arrays.
 */
@SuppressWarnings("EnumOrdinal") // Ordinals index arrays in memory only; files use the names.
public final class Summary {
  private final List<Column> columns = new ArrayList<>();
  private final Map<Column, Integer> positions = new HashMap<>();
  private final Map<String, Double> origins = new TreeMap<>();
  private final double[][] margins = new double[Margin.values().length][];
  private final double[] totals = new double[Total.values().length];
  private final SortedMap<String, double[]> extras = new TreeMap<>();
  private double[][] information;
  private double[][] meat;
  private double[] responseSums = new double[0];

  /**
   * Creates a summary whose margins and totals are zero.
   *
   * @param columns the constant first, and the anchor of every shifted column among them
   * @param meat the sum of outer products of independent units' scores, or null
   */
  public Summary(
      List<Column> columns, Map<String, Double> origins, double[][] information, double[][] meat) {
    Shear shear = Shear.of(origins);
    columns.forEach(column -> append(column, origins, shear));
    Arrays.setAll(margins, m -> new double[columns.size()]);
    this.information = information;
    this.meat = meat;
  }

  private void append(Column column, Map<String, Double> from, Shear shear) {
    positions.put(column, columns.size());
    columns.add(column);
    String quantity = column.quantity();
    if (shear.quantities().contains(quantity) && !origins.containsKey(quantity)) {
      Shear.put(origins, quantity, from.get(quantity), shear.multiples(quantity));
    } else if (!column.isIndicator()) {
      origins.putIfAbsent(quantity, from.get(quantity));
    }
  }

  public Summary copy() {
    Summary copy =
        new Summary(
            columns,
            origins,
            Symmetric.copy(information),
            meat == null ? null : Symmetric.copy(meat));
    Arrays.setAll(copy.margins, m -> margins[m].clone());
    Arrays.setAll(copy.totals, t -> totals[t]);
    copy.responseSums = responseSums.clone();
    extras.forEach((name, values) -> copy.extras.put(name, values.clone()));
    return copy;
  }

  public List<Column> columns() {
    return Collections.unmodifiableList(columns);
  }

  /** Returns a column's index, or −1 if no row had its levels. */
  public int indexOf(Column column) {
    return positions.getOrDefault(column, -1);
  }

  public Map<String, Double> origins() {
    return Collections.unmodifiableMap(origins);
  }

  public double[][] information() {
    return information;
  }

  /**
   * Tells whether a baseline hazard is profiled out, as in Cox's model. The information is then
   * Σwxx' less the outer products of the risk sets' means.
   */
  public boolean isProfiled() {
    return get(Margin.EXPECTED_SUM)[0] > 0;
  }

  /** Returns Σ working weight · x² of the column with an index; 0 for −1. */
  public double workingSquares(int column) {
    if (column < 0) {
      return 0;
    }
    return isProfiled() ? get(Margin.EXPECTED_SQUARES)[column] : information[column][column];
  }

  /** Returns √(Σwx⁴/Σwx²), the size of a column in the rows that inform it; 0 if none does. */
  public double leverage(int column) {
    double squares = workingSquares(column);
    return squares > 0 ? Math.sqrt(get(Margin.FOURTH_POWERS)[column] / squares) : 0;
  }

  /**
   * Returns the rounding error of a profiled information, which is a difference of two sums of
   * about Σwx². A column that is constant within every risk set has no more than this.
   */
  public double profilingNoise(Column column) {
    return isProfiled() ? Cholesky.TOLERANCE * workingSquares(indexOf(column)) : 0;
  }

  /** Returns the middle of the sandwich, or null if it was not asked for. */
  public double[][] meat() {
    return meat;
  }

  public double[] get(Margin margin) {
    return margins[margin.ordinal()];
  }

  public double get(Total total) {
    return totals[total.ordinal()];
  }

  public void set(Margin margin, double[] values) {
    margins[margin.ordinal()] = values;
  }

  public void set(Total total, double value) {
    totals[total.ordinal()] = value;
  }

  /** Returns the sums that the family needs for the AIC and the null deviance. */
  public double[] responseSums() {
    return responseSums;
  }

  public void setResponseSums(double[] sums) {
    responseSums = sums;
  }

  /** Returns the number of independent units: subjects if there are any, else rows. */
  public double units() {
    return get(Total.SUBJECTS) > 0 ? get(Total.SUBJECTS) : get(Total.ROWS);
  }

  /**
   * Returns a model's own sums by name. They add entry by entry, and do not move with the point.
   */
  public SortedMap<String, double[]> extras() {
    return extras;
  }

  public void setMatrices(double[][] newInformation, double[][] newMeat) {
    information = newInformation;
    meat = newMeat;
  }

  /** Returns roughly how much heap the summary takes. */
  public long bytes() {
    return (meat == null ? 4L : 8L) * columns.size() * columns.size()
        + 200L * columns.size()
        + 1000
        + extras.values().stream().mapToLong(values -> 100L + 8L * values.length).sum();
  }

  /** Adds another summary, which is changed on the way and must not be used again. */
  public void merge(Summary other) {
    // Sums that were taken without a shear lack the digits to be given one.
    Shear shear = Shear.of(other.origins);
    Set<String> plain = new HashSet<>(Shear.of(origins).quantities());
    plain.removeIf(name -> shear.quantities().contains(name) || !other.origins.containsKey(name));
    if (!plain.isEmpty()) {
      shiftTo(Shear.without(origins, plain));
    }
    other.shiftTo(origins);
    int known = columns.size();
    int[] position = new int[other.columns.size()];
    for (int j = 0; j < position.length; j++) {
      Column column = other.columns.get(j);
      if (indexOf(column) < 0) {
        append(column, other.origins, shear);
      }
      position[j] = indexOf(column);
    }
    if (columns.size() > known) {
      Arrays.setAll(margins, m -> Arrays.copyOf(margins[m], columns.size()));
    }
    // No row so far is non-zero in a new column, so any coefficient will do for it.
    double[] shared = other.get(Margin.POINT).clone();
    for (int j = 0; j < position.length; j++) {
      if (position[j] < known) {
        shared[j] = get(Margin.POINT)[position[j]];
      } else {
        get(Margin.POINT)[position[j]] = shared[j];
      }
    }
    other.moveTo(shared);
    for (Margin margin : Margin.values()) {
      for (int j = 0; j < position.length && margin != Margin.POINT; j++) {
        get(margin)[position[j]] += other.get(margin)[j];
      }
    }
    information = scatter(information, other.information, position);
    meat = meat == null || other.meat == null ? null : scatter(meat, other.meat, position);
    Vectors.add(totals, 1, other.totals, totals.length);
    responseSums = sum(responseSums, other.responseSums);
    other.extras.forEach((name, values) -> extras.merge(name, values, Summary::sum));
  }

  private static double[] sum(double[] a, double[] b) {
    return a.length >= b.length ? Vectors.plus(a, 1, b) : Vectors.plus(b, 1, a);
  }

  private double[][] scatter(double[][] target, double[][] part, int[] position) {
    double[][] grown = Symmetric.grow(target, columns.size());
    for (int i = 0; i < position.length; i++) {
      for (int j = 0; j <= i; j++) {
        if (part[i][j] != 0) {
          Symmetric.add(grown, position[i], position[j], part[i][j]);
        }
      }
    }
    return grown;
  }

  /**
   * Expands the same quadratic about other coefficients. For a move d the score becomes score − Jd
   * and the deviance gains d'Jd − 2·d'score. The meat stays that of the point of evaluation.
   */
  public void moveTo(double[] point) {
    if (Arrays.equals(point, get(Margin.POINT))) {
      return;
    }
    double[] step = Vectors.plus(point, -1, get(Margin.POINT));
    double[] change = Symmetric.times(information, step);
    double[] score = get(Margin.SCORE);
    totals[Total.DEVIANCE.ordinal()] += Vectors.dot(step, change) - 2 * Vectors.dot(step, score);
    Vectors.add(score, -1, change, score.length);
    set(Margin.POINT, point.clone());
  }

  /** Measures quantities from other origins. Those not named keep theirs. */
  public void shiftTo(Map<String, Double> target) {
    Reshearing.apply(this, origins, target);
    for (int j = 0; j < columns.size(); j++) {
      String quantity = columns.get(j).quantity();
      if (origins.containsKey(quantity) && target.containsKey(quantity)) {
        double distance = target.get(quantity) - origins.get(quantity);
        if (distance != 0) {
          shift(j, indexOf(columns.get(j).anchor()), distance);
        }
      }
    }
    origins.replaceAll(target::getOrDefault);
  }

  /** Says that the rows had been measured from the given origins before they were summarised. */
  public void declareOrigins(Map<String, Double> given) {
    Map<String, Double> zeros = new HashMap<>(origins);
    zeros.replaceAll((quantity, origin) -> 0.0);
    shiftTo(zeros);
    Shear shear = Shear.of(given);
    origins.replaceAll(given::getOrDefault);
    shear.quantities().stream()
        .filter(zeros::containsKey)
        .forEach(name -> Shear.put(origins, name, given.get(name), shear.multiples(name)));
  }

  /** Replaces column j by itself minus {@code distance} times its anchor. */
  void shift(int j, int anchor, double distance) {
    shift(information, j, anchor, distance);
    if (meat != null) {
      shift(meat, j, anchor, distance);
    }
    shift(get(Margin.SUM), get(Margin.SQUARES), j, anchor, distance);
    shift(get(Margin.EXPECTED_SUM), get(Margin.EXPECTED_SQUARES), j, anchor, distance);
    get(Margin.SCORE)[j] -= distance * get(Margin.SCORE)[anchor];
    get(Margin.EVALUATED_SCORE)[j] -= distance * get(Margin.EVALUATED_SCORE)[anchor];
    get(Margin.POINT)[anchor] += distance * get(Margin.POINT)[j];
  }

  private static void shift(double[] sum, double[] squares, int j, int anchor, double distance) {
    squares[j] += distance * (distance * sum[anchor] - 2 * sum[j]);
    sum[j] -= distance * sum[anchor];
  }

  private static void shift(double[][] matrix, int j, int anchor, double distance) {
    matrix[j][j] +=
        distance * (distance * matrix[anchor][anchor] - 2 * Symmetric.get(matrix, j, anchor));
    for (int i = 0; i < matrix.length; i++) {
      if (i != j) {
        Symmetric.add(matrix, i, j, -distance * Symmetric.get(matrix, i, anchor));
      }
    }
  }

  /** Tells whether Σ w·x·(x − 1) is zero for a quantity, as it is if x is only ever 0 or 1. */
  public boolean isBinary(String quantity) {
    for (int j = 0; j < columns.size(); j++) {
      if (columns.get(j).quantity().equals(quantity)) {
        double origin = origins.get(quantity);
        double weight = get(Margin.SUM)[indexOf(columns.get(j).anchor())];
        double excess =
            get(Margin.SQUARES)[j]
                + (2 * origin - 1) * get(Margin.SUM)[j]
                + origin * (origin - 1) * weight;
        if (Math.abs(excess) > Cholesky.TOLERANCE * weight) {
          return false;
        }
      }
    }
    return true;
  }

  /**
   * Returns the origins about which to solve and store the summary. They are the means, except that
   * a quantity keeps its origin if its mean lies far from all rows that have working weight.
   */
  public Map<String, Double> centres() {
    Map<String, Double> centres = means();
    WorkingMoments.of(this)
        .forEach(
            (name, moments) -> {
              if (moments.isFarFromOrigin(centres.get(name) - origins.get(name))) {
                centres.put(name, origins.get(name));
              }
            });
    return centres;
  }

  /** Returns each quantity's mean over the rows, with their prior weights, under the same shear. */
  public Map<String, Double> means() {
    // A quantity may be in several terms. Each covers every row once, so pooling them is harmless.
    Map<String, double[]> sums = new HashMap<>();
    for (int j = 0; j < columns.size(); j++) {
      Column column = columns.get(j);
      if (!column.isIndicator()) {
        double[] pair = sums.computeIfAbsent(column.quantity(), name -> new double[2]);
        pair[0] += get(Margin.SUM)[j];
        pair[1] += get(Margin.SUM)[indexOf(column.anchor())];
      }
    }
    Map<String, Double> means = new TreeMap<>(origins);
    sums.forEach(
        (name, pair) -> means.merge(name, pair[1] > 0 ? pair[0] / pair[1] : 0, Double::sum));
    return means;
  }
}
