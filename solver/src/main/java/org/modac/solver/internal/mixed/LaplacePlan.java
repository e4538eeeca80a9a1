package org.modac.solver.internal.mixed;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import org.modac.solver.internal.block.Block;
import org.modac.solver.internal.block.BlockMatrix;
import org.modac.solver.internal.design.Column;
import org.modac.solver.internal.glm.Family;
import org.modac.solver.internal.glm.Shaped;
import org.modac.solver.internal.glm.WorkingRows;
import org.modac.solver.internal.linalg.Symmetric;
import org.modac.solver.internal.linalg.Vectors;
import org.modac.solver.internal.pass.PassPlan;
import org.modac.solver.internal.pass.Question;
import org.modac.solver.internal.pass.Summariser;
import org.modac.solver.internal.summary.BlockSummary;
import org.modac.solver.internal.summary.Margin;
import org.modac.solver.internal.summary.Point;
import org.modac.solver.internal.summary.Summaries;
import org.modac.solver.internal.summary.Summary;
import org.modac.solver.internal.summary.Total;

/**
 * A pass at given fixed effects and groups' effects. The pooled summary has the observed
 * information. The groups' {@link GroupSums} travel as the extra sums of a few further summaries.
 */
final class LaplacePlan implements PassPlan {
  private static final long serialVersionUID = 1L;

  /**
   * The key of a summary whose information is the fixed columns' part of the determinants'
   * curvature, and whose score is their information with log α.
   */
  static final String CURVATURE = "curvature";

  /** Among the pooled extra sums: {@link LaplaceRows#shapeSums}. */
  static final String SHAPE = "shape";

  /** The groups are spread over this many keys, so that no record is large. */
  private static final int KEYS = 64;

  private final List<Family> families;
  private final Point point;
  private final List<Column> columns;
  private final double[][] vectors;
  private final Map<String, double[]> states;

  /**
   * Creates the plan.
   *
   * @param families the family; if log α is estimated, then also those just above and below it
   * @param states per group its effects b, the shift v = P·a by which the determinant's gradient a
   *     acts through the mode, and the rows of its covariance P
   */
  LaplacePlan(
      List<Family> families,
      Coordinates coordinates,
      double[] coefficients,
      Map<String, double[]> states) {
    this(
        families,
        coordinates.basis.point(coordinates.widen(coefficients)),
        coordinates.pooled.columns(),
        coordinates.random.vectors,
        states);
  }

  LaplacePlan(
      List<Family> families,
      Point point,
      List<Column> columns,
      double[][] vectors,
      Map<String, double[]> states) {
    this.families = List.copyOf(families);
    this.point = point;
    this.columns = List.copyOf(columns);
    this.vectors = vectors;
    this.states = states;
  }

  @Override
  public Optional<Question> question() {
    return Optional.of(
        new Question(
            Question.Scope.GROUPS,
            Map.of(Summaries.POOLED, new Point(point.origins(), columns, point.over(columns))),
            families.size() > 1 ? ((Shaped) families.get(0)).shape() : 0,
            List.of(vectors),
            states));
  }

  static String keyOf(String group) {
    return "groups " + Math.floorMod(group.hashCode(), KEYS);
  }

  @Override
  public Summariser start(BiConsumer<String, Summary> sink) {
    return new Task(sink);
  }

  private final class Task implements Summariser {
    private final BiConsumer<String, Summary> sink;
    private final GroupSums layout = new GroupSums(vectors.length, columns.size());
    private final Map<String, double[]> sums = new HashMap<>();
    private final Map<Column, Integer> positions = new HashMap<>();

    Task(BiConsumer<String, Summary> sink) {
      this.sink = sink;
      columns.forEach(column -> positions.put(column, positions.size()));
    }

    @Override
    public void accept(Block block) {
      BlockMatrix matrix = BlockMatrix.of(block, point.origins());
      int[] places = matrix.columns().stream().mapToInt(positions::get).toArray();
      double[][] z = new double[vectors.length][matrix.size()];
      for (int k = 0; k < z.length; k++) {
        double[] vector = vectors[k];
        matrix.predict(Arrays.stream(places).mapToDouble(j -> vector[j]).toArray(), z[k]);
        Vectors.add(z[k], -1, matrix.outcomes().offset, matrix.size());
      }
      WorkingRows working = new WorkingRows(matrix.size());
      matrix.predict(point.over(matrix.columns()), working.predictor);
      // A group whose rows all have weight zero has no state.
      double[][] stateOfRow = new double[matrix.size()][];
      for (int i = 0; i < matrix.size(); i++) {
        stateOfRow[i] = states.get(block.strata.names.get(block.strata.codes[i]));
        for (int k = 0; k < z.length && stateOfRow[i] != null; k++) {
          working.predictor[i] += z[k][i] * stateOfRow[i][k];
        }
      }
      LaplaceRows rows = new LaplaceRows(families.get(0), matrix.outcomes(), working);
      if (families.size() > 1) {
        rows.differentiateShape(families.get(0), families.get(1), families.get(2));
      }
      double[] curvature = new double[matrix.size()];
      double[] x = new double[places.length];
      double[] own = new double[z.length];
      for (int i = 0; i < matrix.size(); i++) {
        if (stateOfRow[i] != null) {
          for (int k = 0; k < z.length; k++) {
            own[k] = z[k][i];
          }
          curvature[i] = curvatureOf(rows.bend[i], rows.observedSlope[i], own, stateOfRow[i]);
          if (families.size() > 1) {
            rows.shapeSums[3] +=
                curvatureOf(rows.shapeBend[i], rows.shapeCrossSlope[i], own, stateOfRow[i]);
          }
          Arrays.fill(x, 0);
          matrix.addRow(x, 1, i);
          double[] target =
              sums.computeIfAbsent(
                  block.strata.names.get(block.strata.codes[i]), label -> layout.empty());
          layout.add(target, rows, i, curvature[i], own, x, places);
        }
      }
      emit(matrix, rows, curvature);
    }

    /** Returns w″·z'Pz − o′·z'v, for the expected weight w and the observed weight o. */
    private double curvatureOf(double bend, double observedSlope, double[] z, double[] state) {
      double sum = 0;
      for (int k = 0; k < z.length; k++) {
        sum -= observedSlope * z[k] * state[z.length + k];
        for (int l = 0; l < z.length; l++) {
          sum += bend * z[k] * z[l] * state[(2 + k) * z.length + l];
        }
      }
      return sum;
    }

    private void emit(BlockMatrix matrix, LaplaceRows rows, double[] curvature) {
      Summary pooled = summaryOf(matrix, rows.observed, rows.rows.score);
      BlockSummary.describe(pooled, matrix, rows.observed);
      pooled.set(Total.DEVIANCE, rows.deviance);
      pooled.set(Total.PEARSON, rows.rows.pearson());
      pooled.extras().put(SHAPE, rows.shapeSums);
      sink.accept(Summaries.POOLED, pooled);
      sink.accept(CURVATURE, summaryOf(matrix, curvature, rows.shapeCross));
    }

    private Summary summaryOf(BlockMatrix matrix, double[] weight, double[] score) {
      Summary summary = new Summary(matrix.columns(), matrix.origins(), matrix.gram(weight), null);
      summary.set(Margin.POINT, point.over(matrix.columns()));
      summary.set(Margin.SCORE, matrix.transposeTimes(score));
      return summary;
    }

    @Override
    public void finish() {
      Map<String, Summary> byKey = new TreeMap<>();
      sums.forEach(
          (label, values) ->
              byKey
                  .computeIfAbsent(
                      keyOf(label),
                      key ->
                          new Summary(List.of(Column.CONSTANT), Map.of(), Symmetric.zero(1), null))
                  .extras()
                  .put(label, values));
      byKey.forEach(sink);
    }
  }
}
