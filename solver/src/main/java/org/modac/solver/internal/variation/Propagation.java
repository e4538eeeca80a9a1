package org.modac.solver.internal.variation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.modac.solver.internal.estimate.Quadratic;
import org.modac.solver.internal.fusion.Layout;
import org.modac.solver.internal.linalg.Cholesky;
import org.modac.solver.internal.linalg.Symmetric;
import org.modac.solver.internal.linalg.Vectors;

/**
 * Expectation propagation over the fused columns (Minka 2001). Each stratum's coefficient has a
 * normal stand-in N(m, s²) for its distribution. Leaving one stand-in out shows what the stratum's
 * rows say of that coefficient while its other coefficients vary as theirs do.
 *
 * <p>With P a stratum's precision and S the diagonal of the s², it keeps B = (P⁻¹ + S)⁻¹ and the
 * score r = B·(own estimate − m). Changing a stand-in is a rank-one update of both, so P may be
 * singular. The common coefficients and the distributions' locations have flat priors.
 */
public final class Propagation {
  /** A sweep that moves no coefficient by more standard errors of its column's mean is the last. */
  private static final double TOLERANCE = 1e-3;

  private static final int MAX_SWEEPS = 100;

  /** A very wide model gets only as many sweeps as take this many operations, but at least two. */
  private static final double MAX_OPERATIONS = 2e10;

  /** A precision below this share of its column's largest is rounding error. */
  private static final double UNINFORMATIVE = 1e-10;

  /** The least 1 − s²B that rounding resolves. */
  private static final double RESOLUTION = 1e-13;

  /**
   * A posterior between two groups can be wider than the likelihood; its stand-in gets this ratio.
   */
  private static final double WIDEST_RATIO = 1e3;

  /** The coefficients of one stratum, or of all strata if they are coupled. */
  private static final class Block {
    final int[] places;
    final double[][] precision;
    final double[] score;

    Block(int[] places, Quadratic quadratic) {
      this.places = places;
      precision = Symmetric.copy(quadratic.information);
      score = quadratic.score.clone();
    }
  }

  private final Layout layout;
  private final double[] means;
  private final double[] variances;
  private final double[] floors;
  private List<Block> blocks;
  private Cholesky locations;
  private double[] locationPrecisions;

  /** Starts from stand-ins with the given flat means and variances; a common coefficient's is 0. */
  public Propagation(Layout layout, double[] means, double[] variances) {
    this.layout = layout;
    this.means = means.clone();
    this.variances = variances.clone();
    floors = new double[layout.fused];
  }

  /** Returns one with the same stand-ins, which has yet to be given a likelihood. */
  public Propagation branch() {
    return new Propagation(layout, means, variances);
  }

  /**
   * Takes the likelihood, at unit dispersion: a quadratic for each stratum, or a single one over
   * the flat vector.
   */
  public void use(List<Quadratic> quadratics) {
    blocks = new ArrayList<>();
    Arrays.fill(floors, 0);
    for (Quadratic quadratic : quadratics) {
      int stratum = blocks.size();
      Block block =
          new Block(
              IntStream.range(0, quadratic.point.length)
                  .map(c -> quadratics.size() == 1 ? c : layout.index(c, stratum))
                  .toArray(),
              quadratic);
      shift(
          block,
          IntStream.range(0, block.places.length)
              .mapToDouble(i -> means[block.places[i]] - quadratic.point[i])
              .toArray());
      for (int i = 0; i < block.places.length; i++) {
        int column = columnAt(block.places[i]);
        if (column < layout.fused) {
          floors[column] = Math.max(floors[column], UNINFORMATIVE * quadratic.information[i][i]);
        }
        widen(block, i, variances[block.places[i]]);
      }
      blocks.add(block);
    }
    moveLocations();
  }

  private int columnAt(int place) {
    int own = layout.fused * layout.strata;
    return place < own ? place / layout.strata : layout.fused + place - own;
  }

  private Block blockOf(int stratum) {
    return blocks.get(blocks.size() == 1 ? 0 : stratum);
  }

  private int slotOf(int column, int stratum) {
    return blocks.size() == 1 ? layout.index(column, stratum) : column;
  }

  private static void shift(Block block, double[] move) {
    Vectors.add(block.score, -1, Symmetric.times(block.precision, move), move.length);
  }

  /** Adds to one s², by the formula of Sherman and Morrison. */
  private static void widen(Block block, int slot, double change) {
    if (change == 0) {
      return;
    }
    double[] column = Symmetric.column(block.precision, slot);
    double score = block.score[slot];
    double divisor = Math.max(RESOLUTION, 1 + change * column[slot]);
    Vectors.add(block.score, -change / divisor * score, column, column.length);
    Symmetric.addOuter(block.precision, -change / divisor, column);
    // The same entries as quotients, which keep their digits where s² dwarfs the stratum's
    // variance.
    block.score[slot] = score / divisor;
    for (int i = 0; i < column.length; i++) {
      block.precision[Math.max(i, slot)][Math.min(i, slot)] = column[i] / divisor;
    }
  }

  /** Solves for the common coefficients and for a shift of each column's stand-ins, all at once. */
  private void moveLocations() {
    double[][] precision = Symmetric.zero(layout.columns());
    double[] score = new double[layout.columns()];
    for (Block block : blocks) {
      int[] columns = Arrays.stream(block.places).map(this::columnAt).toArray();
      for (int i = 0; i < columns.length; i++) {
        score[columns[i]] += block.score[i];
        for (int j = 0; j <= i; j++) {
          Symmetric.add(
              precision,
              columns[i],
              columns[j],
              (i != j && columns[i] == columns[j] ? 2 : 1) * block.precision[i][j]);
        }
      }
    }
    locationPrecisions = Symmetric.diagonal(precision);
    locations = Cholesky.overwrite(precision, new double[score.length]);
    double[] step = locations.solve(score);
    blocks.forEach(
        block ->
            shift(
                block,
                Arrays.stream(block.places).mapToDouble(place -> step[columnAt(place)]).toArray()));
    Arrays.setAll(means, place -> means[place] + step[columnAt(place)]);
  }

  /** Returns what the strata say of a fused column, without its own stand-ins. */
  public Estimates estimates(int column) {
    double[] values = new double[layout.strata];
    double[] precisions = new double[layout.strata];
    for (int k = 0; k < layout.strata; k++) {
      int slot = slotOf(column, k);
      int place = layout.index(column, k);
      double marginal = blockOf(k).precision[slot][slot];
      double precision = marginal / Math.max(RESOLUTION, 1 - variances[place] * marginal);
      precisions[k] = precision > floors[column] ? precision : 0;
      values[k] = means[place] + (precisions[k] > 0 ? blockOf(k).score[slot] / marginal : 0);
    }
    return new Estimates(values, precisions);
  }

  /** Gives every stratum a normal distribution as its stand-in. */
  public void set(int column, NormalPrior prior) {
    for (int k = 0; k < layout.strata; k++) {
      set(column, k, prior.mean(), prior.variance());
    }
  }

  /** Gives every stratum the stand-in under which its posterior has the right mean and variance. */
  public void match(int column, Estimates estimates, Variation variation) {
    for (int k = 0; k < layout.strata; k++) {
      Posterior posterior = variation.givenPriors(k);
      double precision = estimates.precision[k];
      double variance =
          posterior.variance() / Math.max(1 / WIDEST_RATIO, 1 - precision * posterior.variance());
      set(
          column,
          k,
          posterior.mean() + variance * precision * (posterior.mean() - estimates.value[k]),
          variance);
    }
  }

  private void set(int column, int stratum, double mean, double variance) {
    Block block = blockOf(stratum);
    int slot = slotOf(column, stratum);
    int place = layout.index(column, stratum);
    Vectors.add(
        block.score,
        means[place] - mean,
        Symmetric.column(block.precision, slot),
        block.score.length);
    widen(block, slot, variance - variances[place]);
    means[place] = mean;
    variances[place] = variance;
  }

  /**
   * Cycles over the fused columns until the posterior means stand still.
   *
   * @param update fits one column's distribution, and sets its stand-ins
   */
  public void cycle(IntConsumer update, int mostSweeps) {
    double operations =
        (double) layout.fused * layout.strata * Math.pow(blocks.get(0).score.length, 2);
    double sweeps = Math.min(mostSweeps, Math.max(2, MAX_OPERATIONS / operations));
    for (int sweep = 0; sweep < sweeps; sweep++) {
      double[] before = posteriorMeans();
      IntStream.range(0, layout.fused).forEach(update);
      moveLocations();
      double[] after = posteriorMeans();
      if (IntStream.range(0, after.length)
          .allMatch(
              i ->
                  Math.abs(after[i] - before[i]) * Math.sqrt(locationPrecisions[columnAt(i)])
                      < TOLERANCE)) {
        return;
      }
    }
  }

  /** Cycles to convergence. */
  public void cycle(IntConsumer update) {
    cycle(update, MAX_SWEEPS);
  }

  /** Returns the flat vector of posterior means, m + s²·r. */
  public double[] posteriorMeans() {
    double[] posterior = means.clone();
    for (Block block : blocks) {
      for (int i = 0; i < block.places.length; i++) {
        posterior[block.places[i]] += variances[block.places[i]] * block.score[i];
      }
    }
    return posterior;
  }

  /** Returns the mean of a column's stand-in in the first stratum, or a common coefficient. */
  public double location(int column) {
    return means[layout.index(column, 0)];
  }

  /** Returns the covariance of the columns' locations, (Σ B)⁻¹. */
  public double[][] locationCovariance() {
    return locations.inverse();
  }

  /** Returns, per column, the variance that the other columns' errors add to its location's. */
  public double[] nuisanceVariances() {
    double[] total = locations.inverseDiagonal();
    return IntStream.range(0, total.length)
        .mapToDouble(c -> total[c] > 0 ? Math.max(0, total[c] - 1 / locationPrecisions[c]) : 0)
        .toArray();
  }
}
