package org.modac.solver.internal.strata;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.modac.solver.internal.design.Column;
import org.modac.solver.internal.estimate.Quadratic;
import org.modac.solver.internal.fusion.Layout;
import org.modac.solver.internal.linalg.Cholesky;
import org.modac.solver.internal.linalg.Symmetric;
import org.modac.solver.internal.linalg.Vectors;
import org.modac.solver.internal.summary.Summary;

/** The hypothesis that some fused columns are equal in all strata, while the others stay free. */
final class Hypothesis {
  /** A separated stratum has lost its information once less than this share of a row's is left. */
  private static final double VANISHED = 1e-7;

  final StrataFit fit;

  /** The model's columns in the order: free by stratum, tested, common. */
  final int[] order;

  /** The numbers of free and of tested columns. */
  final int free;

  final int tested;

  /** The layout under the hypothesis, over the columns in their new order. */
  private final Layout layout;

  Hypothesis(StrataFit fit, List<Integer> columns) {
    this.fit = fit;
    Layout whole = fit.model.layout;
    tested = columns.size();
    free = whole.fused - tested;
    order =
        IntStream.concat(
                IntStream.range(0, whole.fused).filter(f -> !columns.contains(f)),
                IntStream.concat(
                    columns.stream().mapToInt(f -> f),
                    IntStream.range(whole.fused, whole.columns())))
            .toArray();
    layout = new Layout(whole.strata, free, tested + whole.common);
  }

  boolean hasOwnIntercepts() {
    return free > 0 && fit.model.column(order[0]).equals(Column.CONSTANT);
  }

  /** Tells whether a stratum's free intercept is infinite, so that it informs no coefficient. */
  boolean isVoid(int stratum) {
    return hasOwnIntercepts() && fit.joint.hasOneOutcome(fit.joint.summary(stratum));
  }

  /** Tells whether a stratum, fitted alone, has an infinite estimate in a free column. */
  boolean mayDiverge(int stratum) {
    return Arrays.stream(order, 0, free)
        .anyMatch(f -> fit.whyInestimable(f, stratum) == Inestimable.Reason.SEPARATED);
  }

  /** Returns the least pivots that count as information, for the free and the tested columns. */
  double[] floor(int stratum, Summary summary) {
    double[] rounding = Inestimable.floor(fit.model, summary);
    double share = mayDiverge(stratum) ? VANISHED : 0;
    return Arrays.stream(order, 0, free + tested)
        .mapToDouble(f -> rounding[f] + share * fit.model.unitInformation(f))
        .toArray();
  }

  /** Returns a stratum's quadratic with its columns in the new order. */
  Quadratic arrange(Quadratic quadratic) {
    return new Quadratic(
        arrange(quadratic.point),
        arrange(quadratic.score),
        arrange(quadratic.information),
        quadratic.meat == null ? null : arrange(quadratic.meat),
        quadratic.deviance);
  }

  private double[] arrange(double[] vector) {
    return Arrays.stream(order).mapToDouble(c -> vector[c]).toArray();
  }

  private double[][] arrange(double[][] matrix) {
    double[][] arranged = Symmetric.zero(order.length);
    for (int i = 0; i < order.length; i++) {
      for (int j = 0; j <= i; j++) {
        arranged[i][j] = Symmetric.get(matrix, order[i], order[j]);
      }
    }
    return arranged;
  }

  /** Returns, for each place in the model's flat vector, its parameter under the hypothesis. */
  int[] places() {
    int[] places = new int[fit.model.layout.size()];
    for (int c = 0; c < order.length; c++) {
      for (int k = 0; k < layout.strata; k++) {
        places[fit.model.layout.index(order[c], k)] = layout.index(c, k);
      }
    }
    return places;
  }

  int parameters() {
    return layout.size();
  }

  /**
   * Returns the flat minimum of the strata's quadratics under the hypothesis.
   *
   * @param quadratics taken at one flat point that obeys the hypothesis
   * @param coupling null if the strata are independent
   */
  double[] minimum(List<Quadratic> quadratics, Coupling coupling) {
    int[] places = places();
    if (coupling != null) {
      Quadratic whole = coupling.join(quadratics);
      Quadratic equal = restrict(whole, places, layout.size());
      double[] step = Cholesky.of(equal.information).solve(equal.score);
      return Vectors.plus(
          whole.point, 1, Arrays.stream(places).mapToDouble(at -> step[at]).toArray());
    }
    double[] weights = new double[layout.strata];
    Arrays.setAll(weights, k -> isVoid(k) ? 0 : 1);
    List<Quadratic> arranged =
        IntStream.range(0, layout.strata)
            .mapToObj(k -> damp(k, arrange(quadratics.get(k))))
            .collect(Collectors.toList());
    double[] estimate = new IndependentFit(layout, arranged, weights).estimate;
    return Arrays.stream(places).mapToDouble(at -> estimate[at]).toArray();
  }

  /** Holds a free coefficient where it is if it has no information, or no finite estimate. */
  private Quadratic damp(int stratum, Quadratic arranged) {
    if (isVoid(stratum)) {
      double[] none = new double[order.length];
      return new Quadratic(arranged.point, none, Symmetric.zero(none.length), null, 0);
    }
    double[] floor = floor(stratum, fit.joint.summary(stratum));
    for (int f = 0; f < free; f++) {
      arranged.information[f][f] += floor[f];
    }
    return arranged;
  }

  /** Returns the score and information for steps that are equal wherever the places are. */
  static Quadratic restrict(Quadratic whole, int[] places, int size) {
    double[] score = new double[size];
    double[][] information = Symmetric.zero(size);
    for (int i = 0; i < places.length; i++) {
      score[places[i]] += whole.score[i];
      for (int j = 0; j < places.length; j++) {
        if (places[j] <= places[i]) {
          information[places[i]][places[j]] += Symmetric.get(whole.information, i, j);
        }
      }
    }
    return new Quadratic(new double[size], score, information, null, whole.deviance);
  }
}
