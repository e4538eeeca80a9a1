package org.modac.solver.internal.fusion;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import org.junit.Test;
import org.modac.solver.internal.estimate.Quadratic;
import org.modac.solver.internal.linalg.Symmetric;
import org.modac.solver.internal.linalg.Vectors;

public class OptimalityTest {
  private static final FusionOptions DEFAULTS = FusionOptions.withDefaults();
  private static final int SEEDS = 24;

  private static Problem random(int seed) {
    Random random = new Random(1000L * seed + 7);
    Layout layout = new Layout(1 + random.nextInt(14), 1 + random.nextInt(4), random.nextInt(4));
    return new Problem(seed, layout, seed % 3 == 0 ? 0.3 : 0.99, 1, 30);
  }

  private static FusionOptions varied(int seed) {
    return DEFAULTS.withSparsity(seed / 2 % 2 * 0.7).withRangePower(seed / 4 % 2);
  }

  private static void checkPath(Problem problem, Loss loss, FusionOptions options) {
    FusionPenalty penalty = problem.penalty(options);
    PathWalk walk = new PathWalk(loss, penalty, Double.MAX_VALUE);
    do {
      problem.assertStationary(options, walk.lambda(), walk.estimate());
    } while (walk.advance());
    assertTrue(walk.converged());
    for (int column = 0; column < problem.layout.fused; column++) {
      assertEquals(1, Groups.of(problem.layout, walk.estimate()).count(column));
    }
  }

  @Test
  public void everyStepIsStationaryForEveryShape() {
    for (Shape shape : Shape.values()) {
      for (int seed = 0; seed < SEEDS; seed++) {
        Problem problem = random(seed);
        checkPath(problem, problem.loss(), varied(seed).withShape(shape));
      }
    }
  }

  @Test
  public void reweightingThatCrawlsStillArrives() {
    Map.of(543, Shape.SCAD, 883, Shape.SCAD, 843, Shape.MCP, 1059, Shape.MCP)
        .forEach(
            (seed, shape) ->
                checkPath(random(seed), random(seed).loss(), varied(seed).withShape(shape)));
  }

  @Test
  public void manyCorrelatedAndNearlySingularStrata() {
    Problem problem = new Problem(1, new Layout(120, 4, 0), 0.99, 1, 1);
    checkPath(problem, problem.loss(), DEFAULTS.withSparsity(1));
    checkPath(problem, problem.loss(), DEFAULTS.withShape(Shape.MCP));
  }

  @Test
  public void coldStartsReachTheMinimum() {
    for (int seed = 0; seed < SEEDS; seed++) {
      Problem problem =
          seed < 2 ? new Problem(seed, new Layout(150, 4, 2), 0.99, 1, 1) : random(seed);
      FusionOptions options = varied(seed).withAdaptivePower(seed % 3);
      for (double lambda : new double[] {0, 1e-6, 1e-3, 0.1, 1e300}) {
        problem.assertStationary(
            options,
            lambda,
            FusionSolver.solve(
                problem.loss(),
                problem.penalty(options),
                lambda,
                new double[problem.layout.size()]));
      }
    }
  }

  @Test
  public void coupledStrataAreSolvedToo() {
    for (int seed = 0; seed < SEEDS / 2; seed++) {
      Problem problem = random(seed);
      Quadratic whole = problem.whole();
      checkPath(problem, Loss.dense(problem.layout, whole, problem.total), varied(seed));

      // With a coupling ½(c'β)² added, the solution is that of the strata under its fixed force.
      double[] coupling = new Random(seed).doubles(problem.layout.size(), -3, 3).toArray();
      Symmetric.addOuter(whole.information, 1, coupling);
      double[] estimate =
          FusionSolver.solve(
              Loss.dense(problem.layout, whole, problem.total),
              problem.penalty(varied(seed)),
              0.01,
              problem.initial);
      for (int k = 0; k < problem.layout.strata; k++) {
        for (int j = 0; j < (k == 0 ? problem.layout.columns() : problem.layout.fused); j++) {
          problem.strata.get(k).score[j] -=
              Vectors.dot(coupling, estimate)
                  * coupling[problem.layout.index(j, k)]
                  / problem.weights[k];
        }
      }
      problem.assertStationary(varied(seed), 0.01, estimate);
    }
  }

  @Test
  public void tiesZerosAndZeroRangesAreFusedAtOnce() {
    for (Shape shape : Shape.values()) {
      Problem problem = new Problem(2, new Layout(6, 2, 1), 0.5, 1, 1);
      Arrays.fill(problem.initial, 0, 6, 0);
      problem.range[0] = 0;
      problem.initial[7] = problem.initial[9];
      FusionOptions options = DEFAULTS.withShape(shape).withSparsity(1);
      FusionPath path = problem.trace(options);
      assertTrue(path.converged());
      assertArrayEquals(new double[6], problem.column(path.estimate(), 0), 0);
      assertEquals(path.estimate()[7], path.estimate()[9], 0);
      problem.assertStationary(options, path.lambda(), path.estimate());
    }
  }

  @Test
  public void refitKeepsGroupsAndZerosAndZeroesTheirGradients() {
    Problem problem = new Problem(3, new Layout(40, 3, 3), 0.9, 1, 1);
    double[] estimate = problem.trace(DEFAULTS.withSparsity(1).withLambda(1e-3)).estimate();
    double[] refit = FusionSolver.refit(problem.loss(), estimate);
    double[] gradient = problem.gradient(refit);
    assertTrue(Arrays.stream(estimate).anyMatch(value -> value == 0));
    Map<Double, Double> values = new HashMap<>(Map.of(0.0, 0.0));
    Map<Double, Double> sums = new HashMap<>();
    for (int i = 0; i < refit.length; i++) {
      values.putIfAbsent(estimate[i], refit[i]);
      assertEquals(values.get(estimate[i]), refit[i], 0);
      sums.merge(estimate[i], gradient[i], Double::sum);
    }
    sums.remove(0.0);
    sums.values().forEach(sum -> assertEquals(0, sum, 1e-9));
  }
}
