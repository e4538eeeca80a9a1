package org.modac.solver.internal.repeated;

import static org.junit.Assert.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.Test;
import org.modac.solver.internal.fusion.Step;
import org.modac.solver.internal.memory.Frame;
import org.modac.solver.internal.model.Families;
import org.modac.solver.internal.strata.FusedFit;
import org.modac.solver.internal.strata.PathTracer;

/** How the criterion of fused GEE behaves where the true groups are known. */
public class GeeSelectionTest {
  private static final int VISITS = 3;

  @Test
  public void manyEqualSitesStayTogether() {
    for (int seed = 0; seed < 3; seed++) {
      assertEquals(1, fuse(new Random(seed), 100, 30, 1, k -> 0).groups.count(0));
    }
  }

  @Test
  public void oneOddSiteAmongManyIsFound() {
    FusedFit fit = fuse(new Random(1), 100, 30, 1, k -> k == 7 ? 1 : 0);
    assertEquals(2, fit.groups.count(0));
    assertEquals(List.of("7"), fit.groupsOf(0).get(1).members);
  }

  /** Without the correction for small strata, the ratio is about 1.35. */
  @Test
  public void theMisfitOfEqualSitesHasTheMeanOfItsChiSquare() {
    int sites = 60;
    int slopes = 4;
    double ratio = 0;
    for (int seed = 0; seed < 4; seed++) {
      List<Step> steps = fuse(new Random(seed), sites, 40, slopes, k -> 0).path().steps;
      Step whole = steps.get(steps.size() - 1);
      double misfit = whole.criterion - whole.df * Math.log(sites * 40);
      ratio += misfit / (slopes * (sites - 1)) / 4;
    }
    assertEquals(1, ratio, 0.15);
  }

  private static FusedFit fuse(
      Random random, int sites, int subjects, int slopes, IntToDoubleFunction shift) {
    int rows = sites * subjects * VISITS;
    double[] levels = DoubleStream.generate(random::nextGaussian).limit(rows / VISITS).toArray();
    double[][] x = new double[slopes][];
    Arrays.setAll(x, j -> DoubleStream.generate(random::nextGaussian).limit(rows).toArray());
    double[] y = new double[rows];
    Arrays.setAll(
        y,
        i ->
            shift.applyAsDouble(i / (subjects * VISITS)) * x[0][i]
                + levels[i / VISITS]
                + random.nextGaussian());
    Frame frame = new Frame(y).withoutIntercept();
    IntStream.range(0, slopes).forEach(j -> frame.number("x" + j, x[j]));
    Marginal family =
        new Marginal(
            Families.named("gaussian"),
            Structure.EXCHANGEABLE,
            Marginal.Equations.GEE,
            Marginal.Times.NONE);
    return new FusedFit(
        Sites.fit(frame, "gaussian", Marginal.Equations.GEE, sites, subjects, VISITS),
        family.fusionDefaults(),
        PathTracer.IN_MEMORY);
  }
}
