package org.modac.solver.internal.rounds;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.junit.Test;
import org.modac.solver.internal.analysis.Analysis;
import org.modac.solver.internal.analysis.Procedure;
import org.modac.solver.internal.condition.ConditionException;
import org.modac.solver.internal.design.Column;
import org.modac.solver.internal.design.Design;
import org.modac.solver.internal.fit.PooledFit;
import org.modac.solver.internal.fit.Scheme;
import org.modac.solver.internal.fusion.Criterion;
import org.modac.solver.internal.fusion.FusionOptions;
import org.modac.solver.internal.glm.Link;
import org.modac.solver.internal.inference.Coefficient;
import org.modac.solver.internal.linalg.Vectors;
import org.modac.solver.internal.memory.Frame;
import org.modac.solver.internal.mixed.MixedFit;
import org.modac.solver.internal.model.Model;
import org.modac.solver.internal.model.ModelBuilder;
import org.modac.solver.internal.pass.Question;
import org.modac.solver.internal.rounds.Study.Row;
import org.modac.solver.internal.strata.FusedFit;
import org.modac.solver.internal.strata.StrataFit;
import org.modac.solver.internal.summary.BlockSummary;
import org.modac.solver.internal.summary.Summary;
import org.modac.solver.internal.summary.Total;

/** Rounds reach the fit of all rows, which other tests hold to R's. */
public class RoundTest {
  private static final Procedure POOLED = Procedure.withDefaults();
  private static final double ESTIMATE = 0.1;
  private static final double ERROR = 0.02;

  private static Supplier<ModelBuilder> family(String name) {
    return () -> Model.builder().family(name);
  }

  private static Frame rare(List<Row> rows) {
    return Study.frameOf(rows, row -> row.event(row.predictor() - 3));
  }

  private static Frame counts(List<Row> rows) {
    return Study.frameOf(
        rows, row -> Math.floor(Math.log(row.uniform) / -Math.log1p(Math.exp(-row.predictor()))));
  }

  private static Frame grades(List<Row> rows) {
    return Study.frameOf(
            rows, row -> row.event(row.predictor() + 1) + row.event(row.predictor() - 2))
        .responseLevels(List.of("low", "mid", "high"));
  }

  private static Frame times(List<Row> rows) {
    return Study.frameOf(rows, row -> row.normal > 0.7 ? 1 : 0)
        .survivalTimes(
            Study.numbers(
                rows, row -> -Math.log(row.uniform) * Math.exp(-row.predictor() + row.site)));
  }

  private static void assertSame(List<Coefficient> expected, List<Coefficient> actual) {
    assertEquals(expected.size(), actual.size());
    for (int j = 0; j < expected.size(); j++) {
      Coefficient all = expected.get(j);
      assertEquals(all.term, all.note, actual.get(j).note);
      if (all.note == Coefficient.Note.NONE) {
        assertEquals(all.term, all.estimate, actual.get(j).estimate, ESTIMATE * all.standardError);
        assertEquals(
            all.term, all.standardError, actual.get(j).standardError, ERROR * all.standardError);
      }
    }
  }

  private static Round finished(Study study, Procedure procedure, int mostRounds) {
    Round round = study.finish(procedure);

    assertTrue(round.shortfall().toString(), round.isConverged());
    assertTrue("rounds: " + round.number, round.number <= mostRounds);
    return round;
  }

  private static Round assertReaches(Study study, int mostRounds) {
    Round round = finished(study, POOLED, mostRounds);
    assertSame(
        study.ofAllRows(frame -> frame, POOLED).pooled.coefficients(),
        round.analysis.pooled.coefficients());
    return round;
  }

  @Test
  public void leastSquaresNeedsOneRoundAndItsSandwichTwo() {
    Function<List<Row>, Frame> frame =
        rows -> Study.frameOf(rows, row -> row.predictor() + row.site + row.normal);
    assertReaches(new Study(4, 30, family("gaussian"), frame), 1);
    assertReaches(
        new Study(4, 30, () -> Model.builder().covariance(BlockSummary.Covariance.ROBUST), frame),
        2);
  }

  @Test
  public void rareEventsTakeThreeRoundsAndTheFirstSaysSo() {
    Study study = new Study(20, 200, family("binomial"), RoundTest::rare);
    Round first = Study.round(study.replies(Optional.empty()));
    assertFalse(first.isConverged());
    assertEquals(RoundCondition.ONE_ROUND, first.shortfall().orElseThrow().kind());
    assertReaches(study, 3);
  }

  @Test
  public void aSkewedCovariateTakesThreeRoundsToo() {
    Study study =
        new Study(
            8,
            300,
            family("binomial"),
            rows -> rare(rows).number("marker", Study.numbers(rows, row -> Math.exp(row.normal))));
    Optional<Request> second = Study.round(study.replies(Optional.empty())).next();
    assertTrue(
        Study.round(study.replies(second)).next().orElseThrow().questions.stream()
            .anyMatch(question -> question.scope == Question.Scope.NEARBY_POINTS));
    assertReaches(study, 3);
  }

  @Test
  public void sitesWithoutEventsOfTheirOwnCount() {
    assertReaches(new Study(30, 20, family("binomial"), RoundTest::rare), 5);
  }

  @Test
  public void otherLinksAndFamilies() {
    assertReaches(
        new Study(
            8, 150, () -> Model.builder().family("binomial").link(Link.PROBIT), RoundTest::rare),
        5);
    assertReaches(new Study(8, 40, family("quasipoisson"), RoundTest::counts), 4);
    assertReaches(
        new Study(
            8,
            40,
            family("gamma"),
            rows -> Study.frameOf(rows, row -> -Math.log(row.uniform) * Math.exp(row.predictor()))),
        5);
    assertReaches(new Study(8, 80, family("cumulative"), RoundTest::grades), 4);
    assertReaches(new Study(8, 80, family("ordinal"), RoundTest::grades), 4);
  }

  @Test
  public void theNegativeBinomialHasOneTheta() {
    Study study = new Study(8, 60, family("negbin"), RoundTest::counts);
    PooledFit all = study.ofAllRows(frame -> frame, POOLED).pooled;
    Map<String, Object> expected = Scheme.of(all.family()).facts(all.summary());
    PooledFit fit = assertReaches(study, 5).analysis.pooled;
    assertEquals(
        (double) expected.get("theta"),
        (double) Scheme.of(fit.family()).facts(fit.summary()).get("theta"),
        ESTIMATE * (double) expected.get("theta_std_error"));
  }

  @Test
  public void coxModelsKeepABaselineForEachSite() {
    for (BlockSummary.Covariance covariance : BlockSummary.Covariance.values()) {
      Study study =
          new Study(
              8, 50, () -> Model.builder().family("cox").covariance(covariance), RoundTest::times);
      Analysis all =
          study.ofAllRows(
              frame -> frame.baselines(Study.labels(study.rows, row -> Study.name(row.site))),
              POOLED);
      assertSame(
          all.pooled.coefficients(), finished(study, POOLED, 3).analysis.pooled.coefficients());
    }
  }

  @Test
  public void aTermThatIsSeparatedInAllRowsIsFound() {
    assertReaches(
        new Study(
            6,
            100,
            family("binomial"),
            rows ->
                Study.frameOf(
                    rows, row -> row.arm.equals("drug") ? 0 : row.event(row.predictor() - 1))),
        8);
  }

  @Test
  public void randomEffectsOfSitesAndOfGroupsThatSpanThem() {
    for (Function<Row, String> group :
        List.<Function<Row, String>>of(
            row -> Study.name(row.site), row -> row.region + row.site % 3)) {
      Study study =
          new Study(
              12,
              80,
              family("binomial"),
              rows ->
                  Study.frameOf(
                          rows,
                          row ->
                              row.event(
                                  row.predictor()
                                      + Math.floorMod(group.apply(row).hashCode(), 4) * 0.6
                                      - 1.5))
                      .group(Study.labels(rows, group))
                      .random(List.of(new Design(true, List.of()))));
      MixedFit fit = MixedFit.of(assertReaches(study, 5).analysis.pooled.summary()).orElseThrow();
      MixedFit all =
          MixedFit.of(study.ofAllRows(frame -> frame, POOLED).pooled.summary()).orElseThrow();
      assertEquals(all.logLikelihood(), fit.logLikelihood(), 0.01);
    }
  }

  private static Procedure fusing(String... terms) {
    return POOLED
        .withTerms(List.of(terms))
        .withFusion(FusionOptions.withDefaults().withCriterion(Criterion.MARGINAL));
  }

  private static void assertSameStrata(Analysis all, Analysis rounds) {
    assertSame(all.pooled.coefficients(), rounds.pooled.coefficients());
    assertSame(
        all.adjusted().orElseThrow().coefficients(),
        rounds.adjusted().orElseThrow().coefficients());
    StrataFit expected = all.strata().orElseThrow();
    StrataFit actual = rounds.strata().orElseThrow();
    for (int f = 0; f < expected.model.layout.fused; f++) {
      double statistic = expected.homogeneity().get(f).statistic;
      assertEquals(statistic, actual.homogeneity().get(f).statistic, 2 * ERROR * statistic);
      for (int k = 0; k < expected.model.layout.strata; k++) {
        assertEquals(expected.whyInestimable(f, k), actual.whyInestimable(f, k));
        if (expected.whyInestimable(f, k) == null) {
          assertEquals(
              expected.estimate(f, k),
              actual.estimate(f, k),
              ESTIMATE * expected.standardError(f, k));
        }
        FusedFit fused = all.fused().orElseThrow();
        assertEquals(fused.groups.group(f, k), rounds.fused().orElseThrow().groups.group(f, k));
        // The value of a group that has no event is that of a ridge, and has no standard error.
        if (expected.whyInestimable(f, k) == null) {
          assertEquals(
              fused.estimate(f, k),
              rounds.fused().orElseThrow().estimate(f, k),
              ESTIMATE * all.adjusted().orElseThrow().coefficients().get(0).standardError);
        }
      }
    }
  }

  @Test
  public void sitesAreFusedAsFromAllRows() {
    // In s1 the drug has no event.
    Study study =
        new Study(
            10,
            150,
            family("binomial"),
            rows ->
                Study.frameOf(
                    rows,
                    row ->
                        row.site == 1 && row.arm.equals("drug")
                            ? 0
                            : row.event(row.predictor() - 2.5 + 1.5 * (row.site % 2))));
    Procedure procedure = fusing("intercept", "arm");
    Analysis all =
        study.ofAllRows(
            frame -> frame.strata(Study.labels(study.rows, row -> Study.name(row.site))),
            procedure);
    assertSameStrata(all, finished(study, procedure, 7).analysis);
  }

  @Test
  public void strataThatSpanTheSitesAreFusedAsFromAllRows() {
    Study study =
        new Study(
            8,
            150,
            family("binomial"),
            rows ->
                Study.frameOf(
                        rows,
                        row ->
                            row.event(row.predictor() - (row.region.compareTo("r2") < 0 ? 3 : 1.5)))
                    .strata(Study.labels(rows, row -> row.region)));
    Procedure procedure = fusing("intercept");
    assertSameStrata(
        study.ofAllRows(frame -> frame, procedure), finished(study, procedure, 5).analysis);
  }

  @Test
  public void aRoundThatMakesThingsWorseIsHalved() {
    Study study =
        new Study(
            3,
            100,
            family("binomial"),
            rows -> Study.frameOf(rows, row -> row.event(row.predictor())));
    Request second = Study.round(study.replies(Optional.empty())).next().orElseThrow();
    Request third = Study.round(study.replies(Optional.of(second))).next().orElseThrow();
    List<Reply> replies = study.replies(Optional.of(third));
    Summary last = replies.get(0).answers.get(1).pooled();
    last.set(Total.EVALUATED_DEVIANCE, last.get(Total.EVALUATED_DEVIANCE) + 50);
    List<Question> asked = Study.round(replies).next().orElseThrow().questions;
    List<Column> columns = asked.get(0).point().columns();
    double[] halfway =
        Vectors.times(
            0.5,
            Vectors.plus(
                asked.get(0).point().over(columns), 1, asked.get(1).point().over(columns)));
    assertArrayEquals(halfway, asked.get(2).point().over(columns), 1e-12);
  }

  private static void assertRefused(List<Reply> replies, String words) {
    String sentence =
        assertThrows(ConditionException.class, () -> Study.round(replies)).condition().toString();
    assertTrue(sentence, sentence.contains(words));
  }

  @Test
  public void repliesThatDoNotBelongAreNamed() {
    Study study = new Study(3, 200, family("binomial"), RoundTest::rare);
    Optional<Request> second = Study.round(study.replies(Optional.empty())).next();
    Optional<Request> third = Study.round(study.replies(second)).next();
    Optional<Request> other = Study.round(study.replies(Optional.empty()).subList(0, 2)).next();
    Function<Reply, List<Reply>> withLast =
        last -> List.of(study.reply(0, second), study.reply(1, second), last);
    assertRefused(withLast.apply(study.reply(2, Optional.empty())), "from/s2 (round 1)");
    assertRefused(withLast.apply(study.reply(2, third)), "from/s0 (round 2)");
    assertRefused(withLast.apply(study.reply(2, other)), "from/s2 answer different requests");
    assertRefused(withLast.apply(study.reply(1, second)), "s1 is given twice");
    assertRefused(study.replies(second).subList(0, 2), "missing from round 2: s2");
    study.rows.get(study.rows.size() - 1).dose += 0.01;
    assertRefused(study.replies(second), "changed since the first round: s2");
  }
}
