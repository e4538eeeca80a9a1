package org.modac.solver.internal.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.modac.solver.internal.block.Shear;
import org.modac.solver.internal.design.Column;
import org.modac.solver.internal.linalg.Cholesky;
import org.modac.solver.internal.linalg.Symmetric;
import org.modac.solver.internal.linalg.Vectors;
import org.modac.solver.internal.summary.Margin;
import org.modac.solver.internal.summary.Summary;

/**
 * Finds the {@link Shear} under which a solution's numeric columns are nearly orthogonal. The
 * regressions need not be accurate: any multiples leave the model as it is, and the sums of the
 * next pass show what is left, as in Cholesky QR applied twice (Fukaya and others 2014).
 *
 * <p>A quantity is regressed on the earlier ones that have a column wherever it has one, so a
 * polynomial by a factor has the same multiples at every level.
 */
public final class Orthogonalisation {
  /** With a 1 − R² below this, X'WX leaves fewer than about eight digits. */
  private static final double ILL_CONDITIONED = 1e-7;

  /** Once a pass is to be made, it also serves the quantities with a 1 − R² below this. */
  private static final double CORRELATED = 1e-4;

  /** R's glm drops a column if less than 1e-11 of its uncentred norm is its own. */
  private static final double ALIASED = 1e-22;

  /** Terms of a regression below this share of the quantity's square are rounding. */
  private static final double NEGLIGIBLE = 1e-13;

  /** Inherited rounding counts from 1e-14 of the terms, which is 1e-3 of glm's tolerance. */
  private static final double INHERITED = 1e-6;

  private final Solution solution;
  private final Basis basis;
  private final Summary summary;
  private final Shear shear;
  private final Map<String, Double> constants;
  private final Map<Column, Integer> positions = new HashMap<>();

  /** The model's columns by quantity, in the model's order. */
  private final Map<String, List<Integer>> columns = new LinkedHashMap<>();

  private final Map<String, Double> origins;
  private final Set<String> aliased = new HashSet<>();
  private boolean losesDigits;

  /** Examines a solution of the first pass. */
  public Orthogonalisation(Solution solution) {
    this.solution = solution;
    basis = solution.basis();
    summary = solution.summary();
    shear = Shear.of(basis.origins());
    constants = Shear.without(basis.origins());
    origins = new HashMap<>(basis.origins());
    for (int j = 0; j < basis.size(); j++) {
      positions.put(column(j), j);
      if (!column(j).isIndicator() && summary.indexOf(column(j)) >= 0) {
        columns.computeIfAbsent(column(j).quantity(), name -> new ArrayList<>()).add(j);
      }
    }
    boolean doubtful =
        solution.smallestShare() < ILL_CONDITIONED
            || columns.values().stream().flatMap(List::stream).anyMatch(solution::isDropped);
    if (doubtful || !shear.isEmpty()) {
      examine();
    }
  }

  /** Returns the origins for another pass, if one would gain digits or columns. */
  public Optional<Map<String, Double>> betterOrigins() {
    return losesDigits && !origins.equals(basis.origins())
        ? Optional.of(origins)
        : Optional.empty();
  }

  /** Returns the sheared quantities that have proved to be rounding error alone. */
  public Set<String> aliased() {
    return aliased;
  }

  /**
   * Returns the quantities whose shear would give a coefficient to a dropped column, which must
   * have none.
   */
  public Set<String> regressedOnDropped() {
    Set<String> found = new HashSet<>();
    for (String quantity : shear.quantities()) {
      for (int j : columns.get(quantity)) {
        if (!solution.isDropped(j)
            && shear.multiples(quantity).keySet().stream()
                .anyMatch(earlier -> solution.isDropped(positions.get(column(j).with(earlier))))) {
          found.add(quantity);
        }
      }
    }
    return found;
  }

  private Column column(int j) {
    return basis.model().columns().get(j);
  }

  /** Quantities with the same terms share one factorisation, so the cost is that of one solve. */
  private void examine() {
    Map<List<Column>, List<String>> byAnchors = new LinkedHashMap<>();
    columns.forEach(
        (quantity, own) -> {
          List<Column> anchors = new ArrayList<>();
          own.forEach(j -> anchors.add(column(j).anchor()));
          byAnchors.computeIfAbsent(anchors, unseen -> new ArrayList<>()).add(quantity);
        });
    byAnchors.forEach(this::examine);
  }

  private void examine(List<Column> anchors, List<String> members) {
    List<String> quantities = new ArrayList<>(columns.keySet());
    quantities.removeIf(
        quantity -> !anchors.stream().allMatch(at -> positions.containsKey(at.with(quantity))));
    Column leading = anchors.get(0);
    quantities.sort(
        (a, b) -> Integer.compare(positions.get(leading.with(a)), positions.get(leading.with(b))));
    List<Column> cells = new ArrayList<>(anchors);
    cells.removeIf(anchor -> !anchor.factors().equals(leading.factors()));
    double[][] gram = gram(quantities, cells);
    double weight = cells.stream().mapToDouble(this::squares).sum();
    double[] floor = new double[gram.length];
    for (int k = 0; k < floor.length; k++) {
      String quantity = quantities.get(k);
      boolean usable =
          cells.stream().anyMatch(at -> !solution.isDropped(positions.get(at.with(quantity))))
              && !(shear.quantities().contains(quantity)
                  && gram[k][k] <= ALIASED * rawSquares(quantity, weight));
      floor[k] = usable ? 0 : Double.POSITIVE_INFINITY;
    }
    Cholesky factor = Cholesky.overwrite(Symmetric.copy(gram), floor);
    for (int k = 0; k < floor.length; k++) {
      if (members.contains(quantities.get(k))) {
        double[] projection = factor.forward(Arrays.copyOf(gram[k], k));
        double own = gram[k][k] - Vectors.dot(projection, projection);
        judge(quantities, k, gram, own, factor.backward(projection), weight, anchors);
      }
    }
  }

  private double squares(Column column) {
    return summary.workingSquares(summary.indexOf(column));
  }

  /**
   * Returns the quantities' products in the basis, about the means of cells that have their own.
   */
  private double[][] gram(List<String> quantities, List<Column> cells) {
    double[][] information = summary.information();
    double[][] gram = Symmetric.zero(quantities.size());
    for (Column cell : cells) {
      int[] at = quantities.stream().map(cell::with).mapToInt(summary::indexOf).toArray();
      int anchor = summary.indexOf(cell);
      double weight = information[anchor][anchor];
      Symmetric.add(gram, 1, Symmetric.select(information, at));
      if (weight > Cholesky.TOLERANCE * summary.workingSquares(anchor)) {
        double[] means = new double[at.length];
        double[] uncentred = new double[at.length];
        for (int k = 0; k < at.length; k++) {
          int j = positions.get(cell.with(quantities.get(k)));
          double addedBack = basis.origins().get(quantities.get(k)) - basis.centre(j);
          means[k] = Symmetric.get(information, at[k], anchor) / weight;
          uncentred[k] = addedBack == 0 ? 0 : means[k] + addedBack;
        }
        Symmetric.addOuter(gram, -weight, means);
        Symmetric.addOuter(gram, weight, uncentred);
      }
    }
    return gram;
  }

  /**
   * Returns about Σw·x² of a quantity as the user gave it, and of the terms that are subtracted
   * from it, whose rounding it inherits if it was computed from them.
   */
  private double rawSquares(String quantity, double weight) {
    double inherited =
        shear.multiples(quantity).entrySet().stream()
            .mapToDouble(part -> part.getValue() * part.getValue() * meanSquare(part.getKey()))
            .sum();
    return weight * (meanSquare(quantity) + INHERITED * inherited);
  }

  private double meanSquare(String quantity) {
    Column column = column(columns.get(quantity).get(0));
    double[] squares = summary.get(Margin.SQUARES);
    double total = summary.get(Margin.SUM)[summary.indexOf(column.anchor())];
    double square = squares[summary.indexOf(column)];
    for (Map.Entry<String, Double> part : shear.multiples(quantity).entrySet()) {
      square += Math.pow(part.getValue(), 2) * squares[summary.indexOf(column.with(part.getKey()))];
    }
    return Math.pow(constants.get(quantity), 2) + (total > 0 ? square / total : 0);
  }

  /** Decides on quantity k, of whose square {@code own} is left by the given regression. */
  private void judge(
      List<String> quantities,
      int k,
      double[][] gram,
      double own,
      double[] regression,
      double weight,
      List<Column> anchors) {
    String quantity = quantities.get(k);
    double[] explaining =
        IntStream.range(0, k)
            .mapToDouble(i -> regression[i] * regression[i] * gram[i][i])
            .toArray();
    double magnitude = gram[k][k] + Vectors.sum(explaining, k);
    if (Math.max(own, Cholesky.TOLERANCE * magnitude) <= ALIASED * rawSquares(quantity, weight)) {
      if (shear.quantities().contains(quantity)) {
        aliased.add(quantity);
      }
      return;
    }
    if (own >= CORRELATED * magnitude || summary.isBinary(quantity)) {
      return;
    }
    losesDigits |= own < ILL_CONDITIONED * magnitude;
    // The earlier columns are then nearly dependent among themselves, and their shear will do.
    if (own >= CORRELATED * gram[k][k]) {
      return;
    }
    Map<String, Double> multiples = new TreeMap<>(shear.multiples(quantity));
    double origin = basis.origins().get(quantity);
    for (int i = 0; i < k; i++) {
      String earlier = quantities.get(i);
      double slope = regression[i];
      if (explaining[i] > Math.max(own, NEGLIGIBLE * magnitude)
          && anchors.stream()
              .allMatch(at -> positions.get(at.with(earlier)) < positions.get(at.with(quantity)))) {
        multiples.merge(earlier, slope, Double::sum);
        shear.multiples(earlier).forEach((x, m) -> multiples.merge(x, -slope * m, Double::sum));
        origin -= slope * basis.origins().get(earlier);
      }
    }
    Shear.put(origins, quantity, origin, multiples);
  }
}
