package org.modac.solver.internal.fit;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.modac.solver.internal.block.Outcomes;
import org.modac.solver.internal.design.Column;
import org.modac.solver.internal.design.ResponseRule;
import org.modac.solver.internal.glm.Family;
import org.modac.solver.internal.glm.Link;
import org.modac.solver.internal.glm.WorkingRows;
import org.modac.solver.internal.linalg.Symmetric;
import org.modac.solver.internal.linalg.Vectors;
import org.modac.solver.internal.pass.PassPlan;
import org.modac.solver.internal.pass.Summariser;
import org.modac.solver.internal.summary.Margin;
import org.modac.solver.internal.summary.Point;
import org.modac.solver.internal.summary.Summaries;
import org.modac.solver.internal.summary.Summary;
import org.modac.solver.internal.summary.Total;

/**
 * Summaries taken at an intercept without slopes, by rows that have no estimate of their own.
 *
 * <p>There all rows have one working weight, so the summary gives X'X, X'1 and X'y. From these it
 * can be restated at any other intercept, and a constant binary response for either reading. With
 * offsets that is exact under the log link and approximate under the others.
 */
public final class ConstantWeights {
  /** Among the extras: Σw, Σw·offset and Σwy. They mark a summary as one of these. */
  private static final String MOMENTS = "constant weights";

  /** Followed by 0 or 1: the response sums if every row had that response. */
  private static final String SUMS_IF = "response sums if all are ";

  private static final int WEIGHT = 0;
  private static final int OFFSETS = 1;
  private static final int RESPONSES = 2;

  /** A mean response this near 0 or 1 differs from it by rounding alone. */
  private static final double ROUNDING = 1e-12;

  /** The five-point Gauss–Hermite rule for a standard normal variable. */
  private static final double[] NODES = {
    -2.8569700138728056, -1.355626179974266, 0, 1.355626179974266, 2.8569700138728056
  };

  private static final double[] MASSES = {
    0.011257411327720691, 0.2220759220056126, 8.0 / 15, 0.2220759220056126, 0.011257411327720691
  };

  /**
   * A predictor's standard deviation counts up to this; beyond it a few outliers may be the cause.
   */
  private static final double MAX_SPREAD = 1.5;

  private ConstantWeights() {}

  /** Returns the pass whose pooled result {@link #ownIntercept} and {@link #mark} take. */
  static PassPlan moments(Family family) {
    return new MomentsPlan(family);
  }

  /** Marks a summary of some or all of the rows whose moments are given. */
  static void mark(Summary summary, Summary moments) {
    double share = summary.get(Margin.SUM)[0] / moments.extras().get(MOMENTS)[WEIGHT];
    moments
        .extras()
        .forEach((name, sums) -> summary.extras().put(name, Vectors.times(share, sums)));
  }

  /** Makes a summary an ordinary one, before it is added to others that are. */
  public static Summary unmarked(Summary summary) {
    summary.extras().keySet().removeIf(name -> name.equals(MOMENTS) || name.startsWith(SUMS_IF));
    return summary;
  }

  /** Tells whether a summary is one of these. */
  public static boolean holds(Summary summary) {
    return summary.extras().containsKey(MOMENTS);
  }

  private static double meanResponse(Summary summary) {
    return mean(summary, RESPONSES);
  }

  private static double meanOffset(Summary summary) {
    return mean(summary, OFFSETS);
  }

  private static double mean(Summary summary, int moment) {
    double[] moments = summary.extras().get(MOMENTS);
    return moments[moment] / moments[WEIGHT];
  }

  /** Returns the response of all rows, if that is 0, or 1 of a binary response. */
  public static OptionalInt constantResponse(Family family, Summary summary) {
    if (holds(summary) && meanResponse(summary) == 0 && !family.isLinear()) {
      return OptionalInt.of(0);
    }
    return holds(summary) && isBinary(family) && meanResponse(summary) > 1 - ROUNDING
        ? OptionalInt.of(1)
        : OptionalInt.empty();
  }

  private static boolean isBinary(Family family) {
    return family.form() == ResponseRule.Form.BINARY;
  }

  /** Returns the summary that rows of a constant binary response would have if it were 0, or 1. */
  public static Summary withResponse(Family family, Summary summary, int response) {
    int was = constantResponse(family, summary).orElseThrow();
    Summary read = summary.copy();
    if (was != response) {
      double predictor = predictorOf(summary);
      Row before = new Row(family, was, predictor, 0);
      Row after = new Row(family, response, predictor, 0);
      double[] ones = Vectors.times(1 / before.weight, Symmetric.column(read.information(), 0));
      read.set(Margin.SCORE, Vectors.times(after.score, ones));
      read.setMatrices(read.information(), times(after.squared / before.squared, read.meat()));
      setMisfit(read, ones[0] * after.deviance, ones[0] * after.pearson);
      read.setResponseSums(read.extras().get(SUMS_IF + response).clone());
      double[] moments = read.extras().get(MOMENTS);
      moments[RESPONSES] = response * moments[WEIGHT];
      return atIntercept(family, read, ownIntercept(family, read, read.get(Total.ROWS)));
    }
    return read;
  }

  /** Returns the intercept of the mean response, kept finite by half a row more of each outcome. */
  public static double ownIntercept(Family family, Summary summary, double rows) {
    double mean = meanResponse(summary);
    if (isBinary(family)) {
      mean = (mean * rows + 0.5) / (rows + 1);
    } else if (mean == 0 || (mean < 0 && family.link() == Link.LOG)) {
      mean = 0.5 / rows;
    }
    return family.link().of(mean) - meanOffset(summary);
  }

  /** Returns the summary at another intercept. It can be restated again. */
  public static Summary atIntercept(Family family, Summary summary, double intercept) {
    double[] point = new double[summary.columns().size()];
    point[0] = intercept;
    return restate(family, summary.copy(), point);
  }

  /**
   * Returns an ordinary summary that stands in for the one at given coefficients.
   *
   * <p>The rows' predictors η have a known mean and variance there. The score is taken to be linear
   * in η, with the mean and the slope that it has if η is normal; for normal covariates that is
   * exact, by Stein's lemma. A tangent at the mean would expect too few rare events.
   */
  public static Summary near(Family family, Summary summary, Point point) {
    Summary copy = summary.copy();
    copy.shiftTo(point.origins());
    return unmarked(restate(family, copy, point.over(copy.columns())));
  }

  private static Summary restate(Family family, Summary summary, double[] point) {
    double[][] information = summary.information();
    double[] change = Symmetric.times(information, point);
    double centre = change[0] / information[0][0];
    double variance = Vectors.dot(point, change) / information[0][0] - centre * centre;
    double spread =
        isUnbounded(family) ? Math.min(MAX_SPREAD, Math.sqrt(Math.max(0, variance))) : 0;
    double from = predictorOf(summary);
    double to = centre + meanOffset(summary);

    // Score and deviance are linear in y, but for terms without η, so two responses give them all.
    OptionalInt constant = constantResponse(family, summary);
    int low = constant.orElse(isBinary(family) ? 0 : 1);
    Row before = new Row(family, low, from, 0);
    Row after = new Row(family, low, to, spread);
    double[] ones = Vectors.times(1 / before.weight, Symmetric.column(information, 0));
    double[] score = Vectors.times(after.score, ones);
    double[][] meat = summary.meat();
    if (constant.isPresent()) {
      meat = times(after.squared / before.squared, meat);
      setMisfit(summary, ones[0] * after.deviance, ones[0] * after.pearson);
    } else {
      Row highBefore = new Row(family, low + 1, from, 0);
      Row highAfter = new Row(family, low + 1, to, spread);
      // This is X'(y − low).
      double[] excess =
          Vectors.times(
              1 / (highBefore.score - before.score),
              Vectors.plus(summary.get(Margin.SCORE), -before.score, ones));
      double gain = highAfter.score - after.score;
      score = Vectors.plus(score, gain, excess);
      setMisfit(
          summary,
          summary.get(Total.DEVIANCE)
              + (ones[0] - excess[0]) * (after.deviance - before.deviance)
              + excess[0] * (highAfter.deviance - highBefore.deviance)
              - 2 * gain * (Vectors.dot(excess, point) - excess[0] * centre),
          summary.get(Total.PEARSON));
    }
    summary.setMatrices(times(after.weight / before.weight, information), meat);
    double[] slopes = point.clone();
    slopes[0] -= centre;
    summary.set(
        Margin.SCORE, Vectors.plus(score, -1, Symmetric.times(summary.information(), slopes)));
    summary.set(Margin.POINT, point);
    return summary;
  }

  /** Tells whether every predictor gives a possible mean. */
  private static boolean isUnbounded(Family family) {
    return !family.link().hasUnits() && !(isBinary(family) && family.link() == Link.LOG);
  }

  private static double predictorOf(Summary summary) {
    return summary.get(Margin.POINT)[0] + meanOffset(summary);
  }

  private static void setMisfit(Summary summary, double deviance, double pearson) {
    summary.set(Total.DEVIANCE, deviance);
    summary.set(Total.EVALUATED_DEVIANCE, deviance);
    summary.set(Total.PEARSON, pearson);
  }

  private static double[][] times(double factor, double[][] matrix) {
    return matrix == null
        ? null
        : Arrays.stream(matrix).map(row -> Vectors.times(factor, row)).toArray(double[][]::new);
  }

  /** What a row of weight one contributes on average, if its predictor is normal. */
  private static final class Row {
    final double weight;
    final double score;
    final double squared;
    final double deviance;
    final double pearson;

    Row(Family family, double response, double mean, double spread) {
      WorkingRows rows = new WorkingRows(NODES.length);
      Arrays.setAll(rows.predictor, i -> mean + spread * NODES[i]);
      double[] responses = new double[rows.size];
      Arrays.fill(responses, response);
      deviance = family.evaluate(responses, MASSES, rows);
      weight = Vectors.sum(rows.weight, rows.size);
      score = Vectors.sum(rows.score, rows.size);
      squared =
          IntStream.range(0, rows.size)
              .mapToDouble(i -> rows.score[i] * rows.score[i] / MASSES[i])
              .sum();
      pearson = rows.pearson();
    }
  }

  private static final class MomentsPlan implements PassPlan {
    private static final long serialVersionUID = 1L;
    private final Family family;

    MomentsPlan(Family family) {
      this.family = family;
    }

    @Override
    public Summariser start(BiConsumer<String, Summary> sink) {
      return block -> {
        Outcomes rows = block.outcomes;
        Summary sums = new Summary(List.of(Column.CONSTANT), Map.of(), Symmetric.zero(1), null);
        double[] moments = {
          Vectors.sum(rows.weight, block.size),
          Vectors.dot(rows.weight, rows.offset, block.size),
          Vectors.dot(rows.weight, rows.response, block.size)
        };
        sums.extras().put(MOMENTS, moments);
        for (int response = 0; response < 2 && isBinary(family); response++) {
          Arrays.fill(rows.response, 0, block.size, response);
          sums.extras().put(SUMS_IF + response, family.responseSums(rows, block.size));
        }
        sink.accept(Summaries.POOLED, sums);
      };
    }
  }
}
