package org.modac.solver.internal.survival;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertNotNull;
import static org.junit.Assert.assertNull;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.Before;
import org.junit.Test;
import org.modac.solver.internal.analysis.Analysis;
import org.modac.solver.internal.analysis.Procedure;
import org.modac.solver.internal.condition.ConditionException;
import org.modac.solver.internal.fit.FitOptions;
import org.modac.solver.internal.fit.Fitter;
import org.modac.solver.internal.fit.PooledFit;
import org.modac.solver.internal.fit.Refine;
import org.modac.solver.internal.fit.Scheme;
import org.modac.solver.internal.fit.Shortfall;
import org.modac.solver.internal.fusion.FusionOptions;
import org.modac.solver.internal.inference.Coefficient;
import org.modac.solver.internal.lasso.LassoOptions;
import org.modac.solver.internal.linalg.Symmetric;
import org.modac.solver.internal.memory.Frame;
import org.modac.solver.internal.model.Model;
import org.modac.solver.internal.model.ModelBuilder;
import org.modac.solver.internal.pass.Passes;
import org.modac.solver.internal.strata.FusedFit;
import org.modac.solver.internal.strata.Inestimable;
import org.modac.solver.internal.strata.PathTracer;
import org.modac.solver.internal.strata.StrataFit;
import org.modac.solver.internal.strata.StrataOptions;
import org.modac.solver.internal.summary.BlockSummary;
import org.modac.solver.internal.summary.Margin;
import org.modac.solver.internal.summary.Point;
import org.modac.solver.internal.summary.Summaries;
import org.modac.solver.internal.summary.Summary;
import org.modac.solver.internal.summary.Total;

/**
 * The risk sets do not depend on how rows are cut up, and hard data are named for what they are.
 */
public class CoxTest {
  private static final int ROWS = 1200;
  private static final int STRATA = 6;

  private final double[] status = new double[ROWS];
  private final double[] time = new double[ROWS];
  private final double[] x = new double[ROWS];
  private final double[] weight = new double[ROWS];
  private final double[] offset = new double[ROWS];
  private final String[] arm = new String[ROWS];
  private final String[] site = new String[ROWS];

  /** The slope of x is 0 in the first three sites and 1 in the others. */
  @Before
  public void draw() {
    Random random = new Random(3);
    for (int i = 0; i < ROWS; i++) {
      x[i] = random.nextGaussian();
      weight[i] = i % 50 == 0 ? 0 : 0.5 + random.nextDouble();
      offset[i] = random.nextDouble() / 4;
      arm[i] = "arm" + random.nextInt(3);
      site[i] = "s" + i % STRATA;
      time[i] = -Math.log(random.nextDouble()) / Math.exp(offset[i] + (i % STRATA < 3 ? 0 : x[i]));
      status[i] = random.nextDouble() < 0.8 ? 1 : 0;
    }
  }

  private Frame frame() {
    return new Frame(status)
        .survivalTimes(time)
        .number("x", x)
        .factor("arm", arm)
        .weights(weight)
        .offset(offset);
  }

  private static FitOptions options(Cox.Baseline baseline, Refine refine) {
    return new FitOptions(
        new Cox(baseline), LassoOptions.withDefaults(), BlockSummary.Covariance.MODEL, refine);
  }

  private static ModelBuilder cox(Cox.Baseline baseline) {
    return Model.builder().family("cox").baseline(baseline);
  }

  private static Procedure fusing(String term, StrataOptions.Intervals intervals) {
    return Procedure.withDefaults()
        .withRefine(Refine.EXACT)
        .withTerms(List.of(term))
        .withIntervals(intervals);
  }

  private static PooledFit pooled(Frame frame, Passes passes, Refine refine) {
    FitOptions options = options(Cox.Baseline.STRATIFIED, refine);
    return new Fitter(options, frame.design(), passes)
        .refine(passes.run(Fitter.firstPass(options)));
  }

  @Test
  public void aLargeBlockThatIsFittedOnASampleStartsCloseAndEndsTheSame() {
    int rows = 70_000;
    Random random = new Random(4);
    double[] dose = DoubleStream.generate(random::nextGaussian).limit(rows).toArray();
    double[] days =
        Arrays.stream(dose).map(d -> -Math.log(random.nextDouble()) / Math.exp(d / 2)).toArray();
    String[] ward = IntStream.range(0, rows).mapToObj(i -> "w" + i % 3).toArray(String[]::new);
    Frame frame =
        new Frame(DoubleStream.generate(() -> 1).limit(rows).toArray())
            .survivalTimes(days)
            .number("dose", dose)
            .factor("ward", ward);
    List<Coefficient> sampled = pooled(frame, frame.passes(rows), Refine.EXACT).coefficients();
    List<Coefficient> whole = pooled(frame, frame.passes(rows / 4), Refine.EXACT).coefficients();
    for (int j = 0; j < whole.size(); j++) {
      double error = whole.get(j).standardError;
      assertEquals(whole.get(j).estimate, sampled.get(j).estimate, 1e-6 * error);
      assertEquals(whole.get(j).estimate, sampled.get(j).onePassEstimate, 0.1 * error);
    }
  }

  private static PooledFit pooled(Frame frame) {
    return pooled(frame, frame.passes(100), Refine.EXACT);
  }

  private static StrataFit strata(Frame frame, Cox.Baseline baseline, String term) {
    return frame
        .analyse(cox(baseline), fusing(term, StrataOptions.Intervals.NONE), 100)
        .strata()
        .orElseThrow();
  }

  private static double[] numbers(PooledFit fit) {
    return DoubleStream.concat(
            DoubleStream.of(fit.deviance(), fit.nullDeviance()),
            fit.coefficients().stream()
                .flatMapToDouble(row -> DoubleStream.of(row.estimate, row.standardError)))
        .toArray();
  }

  private static double[] numbers(Frame frame, Cox.Baseline baseline, Passes passes) {
    FitOptions options = options(baseline, Refine.EXACT);
    Summaries first = passes.run(Fitter.firstPass(options));
    Fitter fitter = new Fitter(options, frame.design(), passes);
    PooledFit pooled = fitter.refine(first);
    StrataFit fit =
        new StrataFit(
            pooled,
            frame.design(),
            fitter.likelihood().startingStrata(first.strata()),
            fusing("x", StrataOptions.Intervals.NONE).strataOptions(),
            fitter.likelihood());
    assertEquals(List.of(), fit.warnings());
    assertEquals(Map.of(), pooled.summary().extras());
    return DoubleStream.concat(
            Arrays.stream(numbers(pooled)),
            IntStream.range(0, STRATA)
                .boxed()
                .flatMapToDouble(k -> DoubleStream.of(fit.estimate(0, k), fit.standardError(0, k))))
        .toArray();
  }

  @Test
  public void filesAndBlocksChangeNothing() {
    for (int round = 0; round < 2; round++) {
      for (Cox.Baseline baseline : Cox.Baseline.values()) {
        Frame frame = frame().strata(site);
        SortedFiles files = new SortedFiles(frame.passes(7), 17, 9);
        assertArrayEquals(
            numbers(frame, baseline, frame.passes(ROWS)), numbers(frame, baseline, files), 1e-7);
        assertTrue(files.filled > 4);
      }
      // Ties now run through many blocks.
      Arrays.setAll(time, i -> Math.ceil(4 * time[i]));
    }
  }

  @Test
  public void theOrderOfRowsChangesNothing() {
    double[] before = numbers(pooled(frame()));
    for (double[] key : List.of(time.clone(), x.clone())) {
      draw();
      int[] order = Times.order(IntStream.range(0, ROWS).toArray(), key);
      for (double[] column : List.of(status, time, x, weight, offset)) {
        double[] old = column.clone();
        Arrays.setAll(column, i -> old[order[i]]);
      }
      String[] old = arm.clone();
      Arrays.setAll(arm, i -> old[order[i]]);
      assertArrayEquals(before, numbers(pooled(frame())), 1e-7);
    }
  }

  /**
   * If all n rows die at once, Efron's likelihood is 1/n! at its maximum, with information
   * n·var(x).
   */
  @Test
  public void oneTimeForAllHasAClosedForm() {
    Arrays.fill(status, 1);
    Arrays.setAll(time, i -> i % 2 == 0 ? 0.3 : 0.1 + 0.2);
    Arrays.setAll(x, i -> i % 2);
    Frame frame = new Frame(status).survivalTimes(time).number("x", x);
    double deviance = 2 * IntStream.rangeClosed(1, ROWS).mapToDouble(Math::log).sum();
    assertArrayEquals(
        new double[] {deviance, deviance, 0, 2 / Math.sqrt(ROWS)},
        numbers(pooled(frame, new SortedFiles(frame.passes(100), 3, 70), Refine.EXACT)),
        1e-8);
  }

  @Test
  public void hugeOffsetsAndOriginsChangeNoEstimate() {
    double[] before = numbers(pooled(frame()));
    Arrays.setAll(offset, i -> offset[i] + 2000);
    Arrays.setAll(x, i -> x[i] + 1e6);
    assertArrayEquals(before, numbers(pooled(frame())), 1e-6);
  }

  @Test
  public void aLevelWithoutEventsIsSeparated() {
    for (String level : List.of("arm1", "arm0")) {
      draw();
      Arrays.setAll(status, i -> arm[i].equals(level) ? 0 : status[i]);
      PooledFit fit = pooled(frame());
      assertEquals(
          List.of(false, true, level.equals("arm0")),
          IntStream.range(0, 3)
              .mapToObj(fit.convergence()::isSeparated)
              .collect(Collectors.toList()));
      Arrays.setAll(weight, i -> arm[i].equals(level) ? 0 : weight[i]);
      assertEquals(
          pooled(frame()).coefficients().get(0).estimate, fit.coefficients().get(0).estimate, 1e-5);
    }
  }

  @Test
  public void aCovariateThatOrdersTheDeathsIsSeparated() {
    double[] early = Arrays.stream(time).map(t -> t < 0.5 ? 1 : 0).toArray();
    PooledFit fit =
        pooled(new Frame(status).survivalTimes(time).number("x", x).number("early", early));
    assertTrue(
        fit.warnings().toString(),
        fit.convergence().isSeparated(1) && !fit.convergence().isSeparated(0));
    fit = pooled(new Frame(status).survivalTimes(time).number("time", time));
    assertTrue(fit.warnings().toString(), fit.convergence().isSeparated(0));
  }

  @Test
  public void whatTheBaselinesExplainIsAliased() {
    double[] size = IntStream.range(0, ROWS).mapToDouble(i -> 0.1 + 1.7 * (i % STRATA)).toArray();
    PooledFit fit =
        pooled(
            new Frame(status).survivalTimes(time).number("x", x).number("size", size).strata(site));
    assertTrue(
        fit.convergence().isAliased(1)
            && !fit.convergence().isAliased(0)
            && fit.convergence().converged);
    StrataFit shared =
        strata(
            new Frame(status).survivalTimes(time).number("size", size).strata(site),
            Cox.Baseline.COMMON,
            "size");
    assertEquals(Inestimable.Reason.UNIDENTIFIED, shared.whyInestimable(0, 0));
  }

  @Test
  public void aStratumWithoutEventsIsFlagged() {
    Arrays.setAll(status, i -> i % STRATA == 2 ? 0 : status[i]);
    for (Cox.Baseline baseline : Cox.Baseline.values()) {
      StrataFit fit = strata(frame().strata(site), baseline, "all");
      assertNotNull(fit.whyInestimable(1, 2));
      assertNull(fit.whyInestimable(1, 1));
      String warnings = fit.warnings().toString();
      assertTrue(
          warnings,
          warnings.contains("There is no event. This holds in the strata s2.")
              && !warnings.contains("converged"));
      assertEquals(
          List.of(),
          new FusedFit(fit, FusionOptions.withDefaults(), PathTracer.IN_MEMORY).warnings());
    }
  }

  @Test
  public void noEventLeavesNoEstimateButASummaryAtAnyPoint() {
    Arrays.fill(status, 0);
    Analysis analysis =
        frame().analyse(cox(Cox.Baseline.STRATIFIED), Procedure.withDefaults(), 100);
    assertEquals(Shortfall.ALL_CENSORED, analysis.shortfall().orElseThrow().kind());
    Summary own = analysis.pooled.summary();
    double[] point = new double[own.columns().size()];
    Arrays.fill(point, 0.3);
    FitOptions options = options(Cox.Baseline.STRATIFIED, Refine.AUTO);
    Summary answer =
        Scheme.of(options.family)
            .likelihood(options, analysis.model.design(), own, frame().passes(100))
            .pooled(new Point(own.origins(), own.columns(), point));
    assertEquals(Arrays.stream(weight).filter(w -> w > 0).count(), answer.get(Total.ROWS), 0);
    assertArrayEquals(new double[point.length], answer.get(Margin.SCORE), 0);
    assertArrayEquals(new double[point.length], Symmetric.diagonal(answer.information()), 0);
  }

  @Test
  public void tooManyStrataForOneBaselineAreRefused() {
    Arrays.setAll(site, i -> "s" + i / 2);
    assertTrue(
        assertThrows(
                ConditionException.class,
                () -> strata(frame().strata(site), Cox.Baseline.COMMON, "x"))
            .getMessage()
            .contains("2,000"));
  }

  @Test
  public void theOnePassEstimateIsCloseAndSaysWhatItIs() {
    Frame frame = frame();
    PooledFit fit = pooled(frame, frame.passes(400), Refine.parse("0"));
    Coefficient exact = pooled(frame).coefficients().get(0);
    assertEquals(exact.estimate, fit.coefficients().get(0).estimate, 0.5 * exact.standardError);
    assertTrue(fit.warnings().toString().contains("baseline hazard of its own"));
  }

  @Test
  public void plantedGroupsAreRecoveredUnderBothBaselines() {
    for (Cox.Baseline baseline : Cox.Baseline.values()) {
      for (StrataOptions.Intervals intervals : StrataOptions.Intervals.values()) {
        FusedFit fit =
            frame()
                .strata(site)
                .analyse(
                    cox(baseline),
                    fusing("x", intervals).withFusion(FusionOptions.withDefaults()),
                    500)
                .fused()
                .orElseThrow();
        assertEquals(List.of(), fit.warnings());
        assertArrayEquals(
            new int[] {1, 1, 1, 2, 2, 2},
            IntStream.range(0, STRATA).map(k -> fit.groups.group(0, k)).toArray());
        assertEquals(1, fit.estimate(0, 5) - fit.estimate(0, 0), 0.2);
      }
    }
  }

  @Test
  public void fusingEverythingGivesThePooledFit() {
    for (Cox.Baseline baseline : Cox.Baseline.values()) {
      Frame frame = frame().strata(site);
      double pooled = numbers(frame, baseline, frame.passes(ROWS))[2];
      FusedFit fit =
          frame
              .analyse(
                  cox(baseline),
                  fusing("x", StrataOptions.Intervals.NONE)
                      .withFusion(FusionOptions.withDefaults().withLambda(1e3)),
                  500)
              .fused()
              .orElseThrow();
      assertEquals(pooled, fit.estimate(0, 4), 1e-5);
    }
  }
}
