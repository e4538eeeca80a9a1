package org.modac.solver.internal.firth;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import java.util.List;
import java.util.stream.Collectors;
import org.junit.Test;
import org.modac.solver.internal.analysis.Combiner;
import org.modac.solver.internal.analysis.FitSummary;
import org.modac.solver.internal.analysis.Procedure;
import org.modac.solver.internal.condition.Condition;
import org.modac.solver.internal.condition.ConditionException;
import org.modac.solver.internal.condition.Vocabulary;
import org.modac.solver.internal.fit.FitCondition;
import org.modac.solver.internal.fit.PooledFit;
import org.modac.solver.internal.fit.Refine;
import org.modac.solver.internal.glm.Link;
import org.modac.solver.internal.memory.Frame;
import org.modac.solver.internal.model.Model;
import org.modac.solver.internal.model.ModelBuilder;
import org.modac.solver.internal.summary.BlockSummary;

/** Compares with brglm2's {@code type = "AS_mean"}; the calls are in {@code counts/make.R}. */
public class FirthTest {
  private final CountRows rows = new CountRows();

  private static ModelBuilder firth(String family) {
    return Model.builder().family(family).firth(true);
  }

  private static PooledFit logistic(Frame frame, int blockRows) {
    return frame.analyse(firth("binomial"), CountRows.EXACT, blockRows).pooled;
  }

  private static void check(String name, Frame frame, ModelBuilder model) {
    for (int blockRows : new int[] {7, 30, 1000}) {
      PooledFit fit = frame.analyse(model, Procedure.withDefaults(), blockRows).pooled;
      CountRows.assertAsInR(name, fit);
      assertArrayEquals(
          CountRows.expected(name, "fit"), new double[] {fit.deviance(), fit.aic()}, 1e-4);
      assertEquals(
          fit.family().link() == Link.LOGIT || fit.family().link() == Link.LOG
              ? List.of()
              : List.of(FirthCondition.SEVERAL_SOLUTIONS),
          fit.warnings().stream().map(Condition::kind).collect(Collectors.toList()));
    }
  }

  @Test
  public void aLevelWithoutEventsIsFiniteUnderEveryLink() {
    for (Link link : List.of(Link.LOGIT, Link.PROBIT, Link.CLOGLOG, Link.CAUCHIT)) {
      check(
          Vocabulary.word(link), rows.frame("event", "x", "z", "g"), firth("binomial").link(link));
    }
  }

  @Test
  public void completeSeparation() {
    check("split", rows.frame("split", "x", "z"), firth("binomial"));
  }

  @Test
  public void levelsOfOneRow() {
    check("cells", rows.frame("event", "x", "cell", "g"), firth("binomial"));
  }

  @Test
  public void withoutIntercept() {
    check("origin", rows.frame("event", "x", "z").withoutIntercept(), firth("binomial"));
  }

  @Test
  public void poissonWithOffset() {
    check("poisson", rows.frame("rare", "x", "z", "g").offset(rows.numbers("o")), firth("poisson"));
  }

  @Test
  public void rowsWithoutAnyEventGetHalfOfOne() {
    assertEquals(
        Math.log(0.5 / 40.5),
        logistic(new Frame(new double[40]), 10).coefficients().get(0).estimate,
        1e-7);
  }

  @Test
  public void rowOrderDoesNotMatter() {
    for (long seed = 1; seed <= 5; seed++) {
      CountRows.assertAsInR(
          "logit", logistic(new CountRows().shuffled(seed).frame("event", "x", "z", "g"), 13));
    }
  }

  @Test
  public void frequenciesAreRepeatedRows() {
    CountRows.assertSameFit(
        logistic(new CountRows().repeated().frame("event", "x", "g"), 50),
        logistic(rows.frame("event", "x", "g").frequencies(rows.numbers("w")), 20));
  }

  @Test
  public void separationNamesTheCure() {
    PooledFit plain =
        rows.frame("event", "x", "g")
            .analyse(Model.builder().family("binomial"), CountRows.EXACT, 1000)
            .pooled;
    assertTrue(plain.warnings().stream().anyMatch(w -> w.kind() == FitCondition.FIRTH_IS_FINITE));
  }

  @Test
  public void refusesWhatWouldNotBeFirthsEstimate() {
    Frame frame = rows.frame("event", "x");
    assertRefused(FirthCondition.OTHER_FAMILY, () -> firth("cox").build());
    assertRefused(FirthCondition.BOUNDED_LINK, () -> firth("binomial").link(Link.LOG).build());
    assertRefused(
        FirthCondition.SANDWICH,
        () -> firth("poisson").covariance(BlockSummary.Covariance.ROBUST).build());
    assertRefused(FirthCondition.STRATA, () -> firth("poisson").strata("g").build());
    assertRefused(
        FirthCondition.ONE_PASS,
        () -> frame.analyse(firth("binomial"), CountRows.EXACT.withRefine(Refine.parse("0")), 30));
    FitSummary site = frame.analyse(firth("binomial"), CountRows.EXACT, 30).summary();
    assertRefused(FirthCondition.SUM, () -> new Combiner().add("site", "site", site));
  }

  private static void assertRefused(FirthCondition kind, Runnable action) {
    assertEquals(kind, assertThrows(ConditionException.class, action::run).condition().kind());
  }
}
