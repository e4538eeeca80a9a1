package org.modac.solver.internal.variation;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.Test;
import org.modac.solver.internal.linalg.Cholesky;
import org.modac.solver.internal.linalg.Symmetric;
import org.modac.solver.internal.linalg.Vectors;

public class VariationTest {
  private static final int STRATA = 150;

  private static Estimates draw(IntToDoubleFunction truth) {
    Random random = new Random(3);
    double[] precision = random.doubles(STRATA, 30, 200).toArray();
    return new Estimates(
        IntStream.range(0, STRATA)
            .mapToDouble(
                k -> truth.applyAsDouble(k) + random.nextGaussian() / Math.sqrt(precision[k]))
            .toArray(),
        precision);
  }

  private static Variation select(Estimates estimates) {
    return Variation.select(estimates, 0, groups -> new int[estimates.size()]);
  }

  @Test
  public void tellsTheThreePatternsApart() {
    assertEquals(Variation.Pattern.SAME, select(draw(k -> 2)).pattern());
    Random random = new Random(4);
    assertEquals(
        Variation.Pattern.SPREAD, select(draw(k -> 0.3 * random.nextGaussian())).pattern());
    Variation three = select(draw(k -> k % 3));
    assertEquals(Variation.Pattern.GROUPS, three.pattern());
    assertEquals(3, three.groupCount());
    for (int k = 0; k < STRATA; k++) {
      assertEquals(k % 3, three.groupValue(k), 0.05);
    }
  }

  @Test
  public void veryPreciseStrataOfAContinuumAreNoGroups() {
    double[] precision = new double[10];
    Arrays.fill(precision, 1e6);
    Random random = new Random(5);
    assertEquals(
        Variation.Pattern.SPREAD,
        select(
                new Estimates(
                    DoubleStream.generate(random::nextGaussian).limit(10).toArray(), precision))
            .pattern());
  }

  private static double deviance(Estimates estimates, double[] parameters) {
    return IntStream.range(0, STRATA)
        .mapToDouble(
            k ->
                -2
                    * Math.log(
                        parameters[2] * Math.exp(-estimates.misfit(k, parameters[0]) / 2)
                            + (1 - parameters[2])
                                * Math.exp(-estimates.misfit(k, parameters[1]) / 2)))
        .sum();
  }

  @Test
  public void twoOverlappingPointsReachAMaximumAndHaveTheVarianceOfItsCurvature() {
    Estimates estimates = draw(k -> k % 3 == 0 ? 0.25 : 0);
    PointMasses fit = PointMasses.startingAt(estimates, 0, new double[] {-0.1, 0.4}).improve(1000);
    double[] best = {fit.points[0], fit.points[1], fit.shares[0]};
    assertEquals(deviance(estimates, best), fit.deviance(), 1e-3);
    double step = 1e-4;
    double[][] curvature = Symmetric.zero(3);
    double[] gradient = new double[3];
    for (int i = 0; i < 3; i++) {
      for (int j = 0; j <= i; j++) {
        for (int corner = 0; corner < 4; corner++) {
          double[] moved = best.clone();
          int first = corner < 2 ? 1 : -1;
          int second = corner % 2 == 0 ? 1 : -1;
          moved[i] += first * step;
          moved[j] += second * step;
          curvature[i][j] += first * second * deviance(estimates, moved) / (8 * step * step);
          gradient[i] += i == j ? first * deviance(estimates, moved) / (8 * step) : 0;
        }
      }
    }
    Cholesky information = Cholesky.of(curvature);
    assertEquals(
        "the step to the maximum, in standard errors squared",
        0,
        Vectors.dot(gradient, information.solve(gradient)),
        1e-3);
    List<Double> variances = new ArrayList<>();
    fit.posterior(0, (weight, mean, variance, ofLocation) -> variances.add(ofLocation));
    assertEquals(1, variances.get(0) / information.inverseDiagonal()[0], 0.02);
    assertEquals(1, variances.get(1) / information.inverseDiagonal()[1], 0.02);
  }

  @Test
  public void aSingleNormalHasItsUsualInterval() {
    Posterior posterior = new Posterior();
    posterior.add(1, 3, 4);
    assertArrayEquals(
        new double[] {3 - 2 * 1.959964, 3 + 2 * 1.959964}, posterior.interval(0.95), 1e-5);
  }
}
