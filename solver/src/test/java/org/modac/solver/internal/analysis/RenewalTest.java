package org.modac.solver.internal.analysis;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.Test;
import org.modac.solver.internal.condition.ConditionException;
import org.modac.solver.internal.estimate.Basis;
import org.modac.solver.internal.fit.Combination;
import org.modac.solver.internal.fit.FitCondition;
import org.modac.solver.internal.fit.PooledFit;
import org.modac.solver.internal.fit.RunningTotal;
import org.modac.solver.internal.glm.Link;
import org.modac.solver.internal.inference.Coefficient;
import org.modac.solver.internal.linalg.Symmetric;
import org.modac.solver.internal.linalg.Vectors;
import org.modac.solver.internal.memory.Frame;
import org.modac.solver.internal.model.Model;
import org.modac.solver.internal.model.ModelBuilder;
import org.modac.solver.internal.strata.PathTracer;
import org.modac.solver.internal.strata.StrataCondition;
import org.modac.solver.internal.strata.StrataFit;
import org.modac.solver.internal.summary.BlockSummary;
import org.modac.solver.internal.summary.Summary;

/** Running totals against the fit of all rows, which other tests hold to R's. */
public class RenewalTest {
  private static final Procedure PROCEDURE = Procedure.withDefaults();
  private static final int DAY = 300;

  /** Rows with two covariates, a ward and a site, which a test may change before it fits them. */
  private static final class Rows {
    final Random random = new Random(17);
    final double[] dose;
    final double[] age;
    final double[] response;
    final String[] ward;
    double[] times;
    String[] sites;
    List<String> levels = List.of();
    Supplier<ModelBuilder> model = () -> Model.builder().family("binomial");

    Rows(int size, double intercept) {
      dose = IntStream.range(0, size).mapToDouble(i -> random.nextGaussian()).toArray();
      age = IntStream.range(0, size).mapToDouble(i -> 60 + 10 * random.nextGaussian()).toArray();
      ward = IntStream.range(0, size).mapToObj(i -> i % 3 == 0 ? "b" : "c").toArray(String[]::new);
      response = new double[size];
      Arrays.setAll(response, i -> event(intercept + effect(i)));
    }

    double effect(int i) {
      return 0.8 * dose[i] + 0.04 * (age[i] - 60);
    }

    double event(double logOdds) {
      return random.nextDouble() * (1 + Math.exp(-logOdds)) < 1 ? 1 : 0;
    }

    Frame frame(int from, int to) {
      Frame frame =
          new Frame(Arrays.copyOfRange(response, from, to))
              .number("dose", Arrays.copyOfRange(dose, from, to))
              .number("age", Arrays.copyOfRange(age, from, to))
              .factor("ward", Arrays.copyOfRange(ward, from, to))
              .responseLevels(levels);
      if (times != null) {
        frame.survivalTimes(Arrays.copyOfRange(times, from, to));
      }
      return sites == null ? frame : frame.strata(Arrays.copyOfRange(sites, from, to));
    }

    Analysis fit(int from, int to) {
      return frame(from, to).analyse(model.get(), PROCEDURE, Integer.MAX_VALUE);
    }

    Renewal add(FitSummary total, int from, int to) {
      return new Renewal(
          Optional.ofNullable(total).map(fit -> new Renewal.Earlier("total", "first", fit)),
          frame(from, to).rows(model.get(), DAY),
          "day" + from / DAY,
          PROCEDURE);
    }

    /** Adds the days in [first, last) to a total, or to null. */
    FitSummary addDays(FitSummary earlier, int first, int last) {
      FitSummary total = earlier;
      for (int day = first; day < last; day++) {
        total = add(total, day * DAY, (day + 1) * DAY).total();
      }
      return total;
    }
  }

  private static Analysis solve(FitSummary total) {
    return Analysis.ofSummaries(total, Optional.empty(), PROCEDURE, PathTracer.IN_MEMORY);
  }

  private static void assertNear(
      List<Coefficient> expected, List<Coefficient> actual, double distance, double share) {
    assertEquals(expected.size(), actual.size());
    for (int j = 0; j < expected.size(); j++) {
      Coefficient want = expected.get(j);
      double error = want.standardError;
      assertEquals(want.term, actual.get(j).term);
      assertEquals(want.term, want.estimate, actual.get(j).estimate, distance * error);
      assertEquals(want.term, error, actual.get(j).standardError, share * error);
    }
  }

  private static void assertNear(Analysis all, FitSummary total, double distance, double share) {
    assertEquals(all.pooled.rows(), total.pooledFit().rows());
    assertNear(all.pooled.coefficients(), total.pooledFit().coefficients(), distance, share);
  }

  private static List<String> separated(FitSummary total) {
    return total.pooledFit().coefficients().stream()
        .filter(row -> row.note == Coefficient.Note.SEPARATED)
        .map(row -> row.term)
        .collect(Collectors.toList());
  }

  @Test
  public void aYearOfSmallDaysEndsNearTheFitOfAllRows() {
    Rows rows = new Rows(365 * DAY, -3.85);
    Analysis all = rows.fit(0, 365 * DAY);
    FitSummary total = rows.addDays(rows.fit(0, DAY).summary(), 1, 365);
    assertNear(all, total, 0.5, 0.03);
    Analysis result = solve(total);
    assertEquals(365, total.summaries.strata().size());
    assertNear(all.pooled.coefficients(), result.adjusted().orElseThrow().coefficients(), 0.5, 0.2);
    assertFalse(result.pooled.convergence().converged);
    assertEquals(List.of(), result.pooledWarnings());
    assertFalse(
        result.strataWarnings().stream()
            .anyMatch(warning -> warning.kind() == StrataCondition.SMALL_STRATA_UNREFINED));
  }

  @Test
  public void theEstimateSolvesTheStoredQuadraticPlusTheNewRows() {
    Rows rows = new Rows(2 * DAY, -1);
    PooledFit first = rows.fit(0, DAY).pooled;
    List<Coefficient> total =
        rows.addDays(rows.fit(0, DAY).summary(), 1, 2).pooledFit().coefficients();
    double[] score = new double[4];
    for (int i = DAY; i < 2 * DAY; i++) {
      double[] x = {1, rows.dose[i], rows.age[i], rows.ward[i].equals("c") ? 1 : 0};
      double predictor = IntStream.range(0, 4).mapToDouble(j -> x[j] * total.get(j).estimate).sum();
      Vectors.add(score, rows.response[i] - 1 / (1 + Math.exp(-predictor)), x, 4);
    }
    // J(β − b) = U(β), so β − b is the first day's covariance times the second day's score.
    for (int j = 0; j < 4; j++) {
      assertEquals(
          Vectors.dot(first.covariances().apply(j), score),
          total.get(j).estimate - first.coefficients().get(j).estimate,
          1e-6 * total.get(j).standardError);
    }
  }

  @Test
  public void daysWithoutEventsAreNotLost() {
    Rows rows = new Rows(30 * DAY, -5.5);
    Arrays.fill(rows.response, 0, 3 * DAY, 0);
    FitSummary early = rows.addDays(null, 0, 3);
    assertFalse(early.hasEstimates());
    Analysis all = rows.fit(0, 30 * DAY);
    assertNear(all, rows.addDays(early, 3, 30), 0.6, 0.15);
    assertNear(all, rows.addDays(rows.fit(0, DAY).summary(), 1, 30), 0.6, 0.15);
  }

  @Test
  public void aLevelIsSeparatedUntilItHasAnEventAndItsRowsAreKept() {
    Rows rows = new Rows(20 * DAY, -2.5);
    for (int i = 0; i < 20 * DAY; i += 20) {
      rows.ward[i] = "d";
      rows.response[i] = i < 3 * DAY ? 0 : rows.response[i];
    }
    Analysis all = rows.fit(0, 20 * DAY);
    for (FitSummary start : Arrays.asList(rows.addDays(null, 0, 1), rows.fit(0, DAY).summary())) {
      FitSummary early = rows.addDays(start, 1, 3);
      assertEquals(List.of("wardd"), separated(early));
      assertNear(all, rows.addDays(early, 3, 20), 0.6, 0.2);
    }
  }

  @Test
  public void aFitThatWasSeparatedIsRestoredToAFinitePoint() {
    Rows rows = new Rows(2 * DAY, -2);
    for (int i = 0; i < 2 * DAY; i += 10) {
      rows.ward[i] = "d";
      rows.response[i] = i == DAY ? 1 : 0;
    }
    // The level has one event in 60 rows. Were the first day's 30 lost, its odds would double.
    assertEquals(
        rows.fit(0, 2 * DAY).pooled.coefficients().get(4).estimate,
        rows.addDays(rows.fit(0, DAY).summary(), 1, 2).pooledFit().coefficients().get(4).estimate,
        Math.log(2) / 2);
  }

  @Test
  public void aColumnOfZerosAndOnesIsFollowedAsALevelIs() {
    Rows rows = new Rows(20 * DAY, -2.5);
    for (int i = 0; i < 20 * DAY; i++) {
      rows.dose[i] = i % 20 == 0 ? 1 : 0;
      rows.response[i] *= i < 3 * DAY ? 1 - rows.dose[i] : 1;
    }
    FitSummary early = rows.addDays(rows.fit(0, DAY).summary(), 1, 3);
    assertEquals(List.of("dose"), separated(early));
    assertNear(rows.fit(0, 20 * DAY), rows.addDays(early, 3, 20), 0.5, 0.2);
  }

  @Test
  public void daysWithFewerRowsThanColumnsAddUp() {
    Rows rows = new Rows(3 * DAY, -1);
    FitSummary total = null;
    for (int from = 0; from < 3 * DAY; from += 3) {
      total = rows.add(total, from, from + 3).total();
    }
    assertNear(rows.fit(0, 3 * DAY), total, 0.5, 0.1);
  }

  @Test
  public void aNewReferenceLevelMayComeOnAnyDay() {
    Rows rows = new Rows(12 * DAY, -1.5);
    for (int i = 5 * DAY; i < 12 * DAY; i += 4) {
      rows.ward[i] = "a";
    }
    assertNear(rows.fit(0, 12 * DAY), rows.addDays(null, 0, 12), 0.2, 0.03);
  }

  @Test
  public void aTotalIsConvergedOnlyWhileItStaysWhereItsRowsWereSummarised() {
    Rows rows = new Rows(100 * DAY, -1);
    int most = 100 * DAY - 10;
    FitSummary total = rows.add(rows.fit(0, most).summary(), most, 100 * DAY).total();
    assertTrue(total.convergence.converged);
    assertNear(rows.fit(0, 100 * DAY), total, 0.1, 0.02);
    assertFalse(rows.addDays(null, 0, 2).convergence.converged);
  }

  @Test
  public void theBiasOfAnEarlierSumIsReported() {
    Rows rows = new Rows(61 * DAY, -3.5);
    Combiner combiner = new Combiner();
    for (int day = 0; day < 60; day++) {
      combiner.add("day", "day" + day, rows.fit(day * DAY, (day + 1) * DAY).summary());
    }
    PooledFit total = rows.addDays(combiner.total(), 60, 61).pooledFit();
    assertEquals(FitCondition.TOTAL_IS_FAR, total.warnings().get(0).kind());
    Analysis all = rows.fit(0, 61 * DAY);
    double[] error = Vectors.plus(reported(total), -1, reported(all.pooled));
    Basis basis = all.pooled.solution().basis();
    double[][] information = basis.reduce(all.pooled.summary()).information;
    double distance = Math.sqrt(Symmetric.form(information, basis.fromReported(error)));
    assertEquals(distance, RunningTotal.distance(total.family(), total.summary()), distance / 2);
  }

  private static double[] reported(PooledFit fit) {
    return fit.coefficients().stream().mapToDouble(row -> row.estimate).toArray();
  }

  @Test
  public void aDayThatStandsApartHasItsOwnEstimate() {
    Rows rows = new Rows(10 * DAY, -2.5);
    for (int i = 9 * DAY; i < 10 * DAY; i++) {
      rows.response[i] = rows.event(rows.effect(i));
    }
    FitSummary total = rows.addDays(null, 0, 10);
    Summary day = total.summaries.strata().get("day9");
    assertNear(
        rows.fit(9 * DAY, 10 * DAY).pooled.coefficients(),
        Combination.solve(total.model.family(), total.model.design(), day, 0).coefficients(),
        0.1,
        0.05);
  }

  @Test
  public void strataMergeByLabelAndKeepTheirOwnEstimates() {
    Rows rows = new Rows(20 * DAY, 0);
    rows.sites = new String[20 * DAY];
    for (int i = 0; i < 20 * DAY; i++) {
      int site = i % (i < 5 * DAY ? 4 : 5);
      rows.sites[i] = "site" + site;
      rows.response[i] = rows.event(-3 + 0.7 * site + rows.effect(i));
    }
    Analysis all = rows.fit(0, 20 * DAY);
    Analysis total = solve(rows.addDays(rows.fit(0, DAY).summary(), 1, 20));
    StrataFit expected = all.strata().orElseThrow();
    for (int site = 0; site < 5; site++) {
      assertEquals(expected.rows(site), total.strata().orElseThrow().rows(site));
      assertEquals(
          expected.estimate(0, site),
          total.strata().orElseThrow().estimate(0, site),
          0.6 * expected.standardError(0, site));
    }
  }

  @Test
  public void leastSquaresIsExact() {
    Rows rows = new Rows(3 * DAY, 0);
    rows.model = Model::builder;
    FitSummary total = rows.addDays(null, 0, 3);
    assertNear(rows.fit(0, 3 * DAY), total, 1e-8, 1e-10);
    assertTrue(total.convergence.converged);
  }

  @Test
  public void otherFamiliesLinksAndTheSandwichAreRenewed() {
    Rows rows = new Rows(8 * DAY, -1);
    for (Supplier<ModelBuilder> model :
        List.<Supplier<ModelBuilder>>of(
            () -> Model.builder().family("poisson"),
            () -> Model.builder().family("quasibinomial").link(Link.PROBIT),
            () -> Model.builder().family("negbin").theta(2.0),
            () -> Model.builder().family("tweedie"),
            () -> Model.builder().family("binomial").covariance(BlockSummary.Covariance.ROBUST),
            () -> Model.builder().covariance(BlockSummary.Covariance.ROBUST))) {
      rows.model = model;
      assertNear(rows.fit(0, 8 * DAY), rows.addDays(null, 0, 8), 0.3, 0.05);
    }
  }

  @Test
  public void orderedResponsesAreRenewed() {
    Rows rows = new Rows(8 * DAY, -1);
    Arrays.setAll(rows.response, i -> rows.response[i] + rows.event(rows.effect(i)));
    rows.levels = List.of("low", "middle", "high");
    for (String family : List.of("cumulative", "ordinal")) {
      rows.model = () -> Model.builder().family(family);
      assertNear(rows.fit(0, 8 * DAY), rows.addDays(null, 0, 8), 0.2, 0.03);
    }
  }

  @Test
  public void aLevelOfAnOrderedResponseMayComeLate() {
    Rows rows = new Rows(12 * DAY, -1);
    Arrays.setAll(
        rows.response, i -> i >= 2 * DAY && i % 40 == 0 && i / DAY != 5 ? 1 : 2 * rows.response[i]);
    rows.levels = List.of("low", "middle", "high");
    rows.model = () -> Model.builder().family("cumulative");
    assertNear(rows.fit(0, 12 * DAY), rows.addDays(null, 0, 12), 0.3, 0.05);
  }

  @Test
  public void coxKeepsABaselineForEachDay() {
    Rows rows = new Rows(10 * DAY, 0);
    rows.times = new double[10 * DAY];
    for (int i = 0; i < 10 * DAY; i++) {
      double time =
          -Math.log(rows.random.nextDouble()) / Math.exp(rows.effect(i) - 3 + 0.1 * (i / DAY));
      rows.times[i] = Math.min(1, time);
      rows.response[i] = time < 1 && i / DAY != 2 ? 1 : 0;
    }
    String[] days =
        IntStream.range(0, 10 * DAY).mapToObj(i -> "day" + i / DAY).toArray(String[]::new);
    for (BlockSummary.Covariance covariance : BlockSummary.Covariance.values()) {
      rows.model = () -> Model.builder().family("cox").covariance(covariance);
      Analysis all =
          rows.frame(0, 10 * DAY).baselines(days).analyse(rows.model.get(), PROCEDURE, DAY);
      assertNear(all, rows.addDays(null, 0, 10), 0.2, 0.05);
      assertEquals(8, rows.addDays(null, 2, 10).summaries.strata().size());
    }
  }

  @Test
  public void whatCannotBeRenewedIsSaid() {
    Rows rows = new Rows(2 * DAY, -1);
    rows.model = () -> Model.builder().family("negbin");
    Renewal summed = rows.add(rows.addDays(null, 0, 1), DAY, 2 * DAY);
    assertEquals(RenewalCondition.NOT_RENEWED, summed.warnings().get(0).kind());
    rows.model = () -> Model.builder().family("binomial").firth(true);
    assertEquals(
        RenewalCondition.FIRTH,
        assertThrows(ConditionException.class, () -> rows.addDays(null, 0, 1)).condition().kind());
  }
}
