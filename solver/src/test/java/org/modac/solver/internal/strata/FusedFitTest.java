package org.modac.solver.internal.strata;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertNull;
import static org.junit.Assert.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.Before;
import org.junit.Test;
import org.modac.solver.internal.analysis.Procedure;
import org.modac.solver.internal.fit.Refine;
import org.modac.solver.internal.fusion.FusionOptions;
import org.modac.solver.internal.linalg.Vectors;
import org.modac.solver.internal.memory.Frame;
import org.modac.solver.internal.model.Model;

/** Fusion through all its passes, in memory. */
public class FusedFitTest {
  private static final int STRATA = 8;
  private static final int SIZE = STRATA * 150;

  private final double[] x = new double[SIZE];
  private final double[] z = new double[SIZE];
  private final double[] y = new double[SIZE];
  private final String[] labels = new String[SIZE];

  @Before
  public void drawLogisticRowsWithTwoGroups() {
    Random random = new Random(4);
    for (int i = 0; i < SIZE; i++) {
      x[i] = random.nextGaussian();
      z[i] = x[i] / 2 + random.nextGaussian();
      labels[i] = "s" + i % STRATA;
      y[i] =
          random.nextDouble() < 1 / (1 + Math.exp((i % 2 == 0 ? 1 : -1) * x[i] - 0.3 * z[i]))
              ? 1
              : 0;
    }
  }

  private FusedFit fuse(double[] covariate, int blockRows, FusionOptions fusion, String... terms) {
    Frame frame = new Frame(y).number("x", covariate).number("z", z).strata(labels);
    Procedure procedure =
        Procedure.withDefaults()
            .withRefine(Refine.EXACT)
            .withTerms(List.of(terms))
            .withFusion(fusion);
    return frame
        .analyse(Model.builder().family("binomial"), procedure, blockRows)
        .fused()
        .orElseThrow();
  }

  private static int[] groups(FusedFit fit, int column) {
    return IntStream.range(0, STRATA).map(k -> fit.groups.group(column, k)).toArray();
  }

  @Test
  public void unitsOriginsAndBlocksChangeNothing() {
    FusedFit plain = fuse(x, SIZE, FusionOptions.withDefaults(), "intercept", "x");
    FusedFit moved =
        fuse(
            Arrays.stream(x).map(value -> 1.7e9 + 1000 * value).toArray(),
            37,
            FusionOptions.withDefaults(),
            "intercept",
            "x");
    assertArrayEquals(new int[] {1, 2, 1, 2, 1, 2, 1, 2}, groups(plain, 1));
    for (int k = 0; k < STRATA; k++) {
      assertEquals(plain.estimate(0, k), moved.estimate(0, k), 1e-4);
      assertEquals(plain.estimate(1, k), 1000 * moved.estimate(1, k), 1e-4);
    }
  }

  @Test
  public void theSelectedFitIsStationaryOnTheExactLikelihood() {
    FusedFit fit = fuse(x, 200, FusionOptions.withDefaults().withRangePower(0), "x");
    Map<String, Double> centres = fit.strata.model.basis.centres();
    double[] scores = new double[3];
    for (int i = 0; i < SIZE; i++) {
      int k = i % STRATA;
      double eta =
          fit.estimate(0, k) * (x[i] - centres.get("x"))
              + fit.estimate(1, k)
              + fit.estimate(2, k) * (z[i] - centres.get("z"));
      double residual = y[i] - 1 / (1 + Math.exp(-eta));
      Vectors.add(
          scores,
          residual / SIZE,
          new double[] {k % 2 == 1 ? x[i] - centres.get("x") : 0, 1, z[i]},
          3);
    }
    // The upper group is pulled down by λ over the initial gap between the two groups.
    double gap =
        IntStream.range(0, 4)
                .mapToDouble(k -> fit.strata.estimate(0, 2 * k + 1))
                .min()
                .orElseThrow()
            - IntStream.range(0, 4)
                .mapToDouble(k -> fit.strata.estimate(0, 2 * k))
                .max()
                .orElseThrow();
    assertArrayEquals(new double[] {fit.path().lambda() / gap, 0, 0}, scores, 1e-6);
  }

  @Test
  public void aStratumThatACovariateSeparatesIsMarkedAndStaysFinite() {
    for (int i = 1; i < SIZE; i += STRATA) {
      y[i] = x[i] > 0.2 ? 1 : 0;
    }
    FusedFit fit = fuse(x, 200, FusionOptions.withDefaults(), "intercept", "x");
    assertEquals(Inestimable.Reason.SEPARATED, fit.strata.whyInestimable(1, 1));
    assertNull(fit.strata.whyInestimable(1, 3));
    assertEquals(List.of(), fit.warnings());
    assertEquals(List.of("s0", "s2", "s4", "s6"), fit.groupsOf(1).get(0).members);
    assertTrue(fit.estimate(1, 1) < 20);
  }
}
