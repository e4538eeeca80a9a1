package org.modac.solver.internal.mixed;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;
import static org.modac.solver.internal.mixed.GroupedRows.INTERCEPT;
import static org.modac.solver.internal.mixed.GroupedRows.SLOPE;
import static org.modac.solver.internal.mixed.GroupedRows.fit;
import static org.modac.solver.internal.mixed.GroupedRows.random;

import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.Test;
import org.modac.solver.internal.analysis.Procedure;
import org.modac.solver.internal.condition.Condition;
import org.modac.solver.internal.condition.ConditionException;
import org.modac.solver.internal.design.Design;
import org.modac.solver.internal.fit.FitCondition;
import org.modac.solver.internal.fit.PooledFit;
import org.modac.solver.internal.fit.Shortfall;
import org.modac.solver.internal.glm.Link;
import org.modac.solver.internal.memory.Frame;
import org.modac.solver.internal.model.Model;
import org.modac.solver.internal.model.ModelBuilder;

/** Rows and models that leave a variance or a coefficient without an estimate. */
public class IdentificationTest {
  private final GroupedRows rows = new GroupedRows();
  private final double[] x = rows.numbers("x");
  private final double[] z = rows.numbers("z");

  private double[] response(IntToDoubleFunction ofRow) {
    return IntStream.range(0, x.length).mapToDouble(ofRow).toArray();
  }

  private static void assertRefused(Condition expected, String family, Frame frame) {
    assertEquals(
        expected, assertThrows(ConditionException.class, () -> fit(family, frame)).condition());
  }

  @Test
  public void aGaussianResponseWithoutResidualsIsRefused() {
    List<IntToDoubleFunction> responses =
        List.of(
            i -> 0,
            i -> 3.7,
            i -> z[i],
            i -> 1e6 + z[i],
            i -> 0.1 + 2 * x[i],
            i -> z[i] + 2 * x[i]);
    for (IntToDoubleFunction ofRow : responses) {
      for (List<Design> random : List.of(INTERCEPT, SLOPE)) {
        assertRefused(
            MixedCondition.NO_RESIDUAL.of(), "gaussian", rows.frame(response(ofRow), random, "x"));
      }
    }
    double[] ownLines = response(i -> z[i] + z[i] * z[i] * x[i]);
    assertRefused(MixedCondition.NO_RESIDUAL.of(), "gaussian", rows.frame(ownLines, SLOPE, "x"));
  }

  @Test
  public void aTinyResidualIsStillFitted() {
    double[] noise = rows.numbers("flat");
    double[] y = response(i -> z[i] + 1e-4 * noise[i]);
    PooledFit within = fit("gaussian", rows.frame(y, INTERCEPT, "x", "g"));
    PooledFit fit = fit("gaussian", rows.frame(y, INTERCEPT, "x"));
    assertEquals(List.of(), fit.warnings());
    assertEquals(1, random(fit).sigma() / random(within).sigma(), 1e-3);
  }

  @Test
  public void groupsOfOnlyEventsOrNoneGiveNoInference() {
    double[] y = response(i -> z[i] > 0 ? 1 : 0);
    for (Link link : List.of(Link.LOGIT, Link.PROBIT)) {
      ModelBuilder model = Model.builder().family("binomial").link(link);
      PooledFit fit =
          rows.frame(y, INTERCEPT, "x").analyse(model, Procedure.withDefaults(), 100).pooled;
      assertTrue(fit.warnings().contains(MixedCondition.UNIFORM_GROUPS.of()));
      assertTrue(fit.coefficients().stream().allMatch(row -> Double.isNaN(row.standardError)));
      assertTrue(Double.isNaN(random(fit).tauLow(0)));
    }
  }

  @Test
  public void nearlyUniformGroupsAreWarnedOf() {
    Random random = new Random(1);
    double[] y = response(i -> 12 * z[i] + 1.7 * random.nextGaussian() > 0 ? 1 : 0);
    assertTrue(
        fit("binomial", rows.frame(y, INTERCEPT, "x"))
            .warnings()
            .contains(MixedCondition.ROUGH.of()));
  }

  @Test
  public void responsesThatAreAllZeroHaveNoEstimate() {
    for (String family : List.of("poisson", "binomial")) {
      PooledFit fit = fit(family, rows.frame(response(i -> 0), INTERCEPT, "x"));
      assertEquals(List.of(Shortfall.NO_EVENT.of("0")), fit.warnings());
    }
  }

  @Test
  public void theGroupsAsAFixedFactorLeaveTheFixedFit() {
    for (String[] model : new String[][] {{"gaussian", "y"}, {"poisson", "even"}}) {
      PooledFit fit = fit(model[0], rows.frame(model[1], INTERCEPT, "x", "g"));
      Frame plain = new Frame(rows.numbers(model[1])).number("x", x).factor("g", rows.labels("g"));
      double error = fit(model[0], plain).coefficients().get(2).standardError;
      assertEquals(List.of(MixedCondition.ABSORBED.of()), fit.warnings());
      assertEquals(0, random(fit).tau(0), 0);
      assertEquals(error, fit.coefficients().get(2).standardError, 1e-4 * error);
    }
  }

  @Test
  public void aFixedFactorMayAbsorbNeitherOrAllOfTheRandomColumns() {
    assertRefused(
        MixedCondition.PARTLY_ABSORBED.of(List.of("(Intercept)")),
        "gaussian",
        rows.frame("y", SLOPE, "x", "g"));
    List<Design> slopeAlone = GroupedRows.UNCORRELATED.subList(1, 2);
    assertEquals(List.of(), fit("gaussian", rows.frame("y", slopeAlone, "x", "g")).warnings());
  }

  @Test
  public void aSeparatedLevelIsNamedHoweverLargeTheVariance() {
    String[] level = rows.labels("f");
    for (long seed = 1; seed <= 6; seed++) {
      Random random = new Random(seed);
      double spread = 3.0 * seed;
      double[] y =
          response(
              i ->
                  !level[i].equals("c") && spread * z[i] + 1.7 * random.nextGaussian() > 0 ? 1 : 0);
      List<Condition> warnings = fit("binomial", rows.frame(y, INTERCEPT, "x", "f")).warnings();
      assertTrue(warnings.toString(), warnings.contains(FitCondition.SEPARATED.of(List.of("fc"))));
    }
  }
}
