package org.modac.solver.internal.lookahead;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.Test;
import org.modac.solver.internal.analysis.Analysis;
import org.modac.solver.internal.analysis.Procedure;
import org.modac.solver.internal.analysis.RowSource;
import org.modac.solver.internal.fit.Refine;
import org.modac.solver.internal.fusion.Criterion;
import org.modac.solver.internal.fusion.FusionOptions;
import org.modac.solver.internal.glm.Link;
import org.modac.solver.internal.inference.Coefficient;
import org.modac.solver.internal.inference.WaldTest;
import org.modac.solver.internal.memory.Frame;
import org.modac.solver.internal.model.Model;
import org.modac.solver.internal.model.ModelBuilder;
import org.modac.solver.internal.pass.PassPlan;
import org.modac.solver.internal.pass.Passes;
import org.modac.solver.internal.sort.SortPlan;
import org.modac.solver.internal.strata.FusedFit;
import org.modac.solver.internal.strata.Group;
import org.modac.solver.internal.strata.PathTracer;
import org.modac.solver.internal.strata.StrataFit;
import org.modac.solver.internal.summary.BlockSummary;
import org.modac.solver.internal.summary.Summaries;

/** Fits unequal strata in few passes, and compares with the fit that is refined to the end. */
public class LookaheadTest {
  /** What the default refinement promises: in standard errors, and as a share of one. */
  private static final double ESTIMATE = 0.1;

  private static final double ERROR = 0.02;

  private static final Procedure FUSED =
      Procedure.withDefaults()
          .withFusion(FusionOptions.withDefaults().withCriterion(Criterion.MARGINAL))
          .withTerms(List.of("intercept", "drug"));

  private final Random random = new Random(7);
  private int passes;

  @Test
  public void logisticStrataInTwoGroups() {
    compare(sites(150, false, this::event), Model.builder().family("binomial"), 6);
  }

  /** The smallest sites have no event or an empty cell, and so need three score tests. */
  @Test
  public void shuffledRowsWithSeparatedStrata() {
    Analysis fit = compare(sites(3, true, this::event), Model.builder().family("binomial"), 6);
    assertEquals(WaldTest.Kind.SCORE, fit.strata().orElseThrow().homogeneity().get(0).kind);
  }

  @Test
  public void countsWithSandwichErrors() {
    compare(
        sites(40, false, this::count),
        Model.builder().family("poisson").covariance(BlockSummary.Covariance.ROBUST),
        6);
  }

  @Test
  public void aLinkThatIsNotCanonical() {
    compare(
        sites(40, false, this::event), Model.builder().family("binomial").link(Link.CLOGLOG), 8);
  }

  private double event(double predictor) {
    return random.nextDouble() * (1 + Math.exp(-predictor)) < 1 ? 1 : 0;
  }

  private double count(double predictor) {
    int count = 0;
    for (double time = -Math.log(random.nextDouble());
        time < Math.exp(predictor);
        time -= Math.log(random.nextDouble())) {
      count++;
    }
    return count;
  }

  /** Returns 40 sites whose sizes grow by equal factors, with enough rows to stop early. */
  private Frame sites(int smallest, boolean shuffled, DoubleUnaryOperator response) {
    List<Integer> sites = new ArrayList<>();
    for (int k = 0; k < 40; k++) {
      int rows = (int) (smallest * Math.pow(28_000.0 / smallest, k / 39.0));
      sites.addAll(Collections.nCopies(rows, k));
    }
    if (shuffled) {
      Collections.shuffle(sites, random);
    }
    int rows = sites.size();
    double[] age = random.doubles(rows, 30, 90).toArray();
    double[] drug = random.ints(rows, 0, 2).asDoubleStream().toArray();
    int[] month = random.ints(rows, 0, 14).toArray();
    double[] y = new double[rows];
    for (int i = 0; i < rows; i++) {
      int k = sites.get(i);
      double own = 0.6 * (k % 2) + (k % 3 == 0 ? -0.7 : 0) * drug[i];
      y[i] = response.applyAsDouble(own - 3 + 0.03 * age[i] + 0.02 * month[i]);
    }
    return new Frame(y)
        .number("drug", drug)
        .number("age", age)
        .factor("month", IntStream.of(month).mapToObj(m -> "m" + m).toArray(String[]::new))
        .strata(sites.stream().map(k -> "s" + k).toArray(String[]::new));
  }

  private Analysis compare(Frame frame, ModelBuilder model, int mostPasses) {
    Analysis quick =
        Analysis.ofRows(counted(frame.rows(model, 50_000)), FUSED, PathTracer.IN_MEMORY);
    Analysis exact = frame.analyse(model, FUSED.withRefine(Refine.EXACT), 50_000);
    assertEquals(words(exact), words(quick));
    for (int j = 0; j < exact.pooled.coefficients().size(); j++) {
      assertNear(exact.pooled.coefficients().get(j), quick.pooled.coefficients().get(j));
      assertNear(
          exact.adjusted().orElseThrow().coefficients().get(j),
          quick.adjusted().orElseThrow().coefficients().get(j));
    }
    for (int column = 0; column < 2; column++) {
      compareStrata(exact.strata().orElseThrow(), quick.strata().orElseThrow(), column);
      compareGroups(exact.fused().orElseThrow(), quick.fused().orElseThrow(), column);
    }
    // The tests of the drug and of both terms. With strata of three rows that of the intercept is
    // rescaled by an amount that depends on how far their separated estimates were followed.
    for (int test = 1; test < 3; test++) {
      WaldTest expected = exact.strata().orElseThrow().homogeneity().get(test);
      WaldTest found = quick.strata().orElseThrow().homogeneity().get(test);
      assertEquals(expected.df, found.df);
      assertEquals(expected.statistic, found.statistic, ERROR * expected.statistic);
    }
    // No row reaches what is stored.
    Summaries stored = quick.summary().summaries;
    assertEquals(exact.summary().summaries.byKey().keySet(), stored.byKey().keySet());
    stored
        .byKey()
        .forEach(
            (key, summary) ->
                assertEquals(
                    exact.summary().summaries.byKey().get(key).extras().keySet(),
                    summary.extras().keySet()));
    assertTrue(passes + " passes", passes <= mostPasses);
    return quick;
  }

  private static List<String> words(Analysis analysis) {
    return analysis.strataWarnings().stream().map(Object::toString).collect(Collectors.toList());
  }

  private static void compareStrata(StrataFit exact, StrataFit quick, int column) {
    for (int k = 0; k < exact.model.layout.strata; k++) {
      assertEquals(exact.whyInestimable(column, k), quick.whyInestimable(column, k));
      if (exact.whyInestimable(column, k) == null) {
        double error = exact.standardError(column, k);
        assertEquals(exact.estimate(column, k), quick.estimate(column, k), ESTIMATE * error);
        assertEquals(error, quick.standardError(column, k), ERROR * error);
      }
    }
  }

  private static void compareGroups(FusedFit exact, FusedFit quick, int column) {
    List<Group> groups = exact.groupsOf(column);
    assertTrue(groups.size() > 1);
    // A group has no ordinary standard error. This is about that of all rows together.
    double error = 0.005;
    for (int g = 0; g < groups.size(); g++) {
      Group found = quick.groupsOf(column).get(g);
      assertEquals(groups.get(g).members, found.members);
      assertEquals(groups.get(g).estimate, found.estimate, ESTIMATE * error);
      assertEquals(groups.get(g).refitted, found.refitted, ESTIMATE * error);
    }
    for (int k = 0; k < exact.strata.model.layout.strata; k++) {
      if (exact.strata.whyInestimable(column, k) == null) {
        assertNear(exact.debiased(column, k), quick.debiased(column, k));
      }
    }
  }

  private static void assertNear(Coefficient exact, Coefficient quick) {
    assertEquals(exact.estimate, quick.estimate, ESTIMATE * exact.standardError);
    assertEquals(exact.standardError, quick.standardError, ERROR * exact.standardError);
  }

  private RowSource counted(RowSource rows) {
    return new RowSource() {
      @Override
      public Model model() {
        return rows.model();
      }

      @Override
      public Summaries run(PassPlan plan) {
        passes++;
        return rows.run(plan);
      }

      @Override
      public Passes sort(SortPlan plan) {
        throw new AssertionError("Independent rows are not sorted");
      }
    };
  }
}
