package org.modac.solver.internal.strata;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertSame;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.Test;
import org.modac.solver.internal.analysis.Analysis;
import org.modac.solver.internal.analysis.Procedure;
import org.modac.solver.internal.fit.Refine;
import org.modac.solver.internal.inference.WaldTest;
import org.modac.solver.internal.memory.Frame;
import org.modac.solver.internal.model.Model;
import org.modac.solver.internal.model.ModelBuilder;
import org.modac.solver.internal.model.RepeatedMeasures;
import org.modac.solver.internal.repeated.Marginal;
import org.modac.solver.internal.repeated.Structure;
import org.modac.solver.internal.survival.Cox;

/** Score tests of equality, against the values that {@code homogeneity/make.R} takes from R. */
public class HomogeneityTest {
  /** Passes stop within 1e-4 standard errors of the fit, which shows in the fourth decimal. */
  private static final double TOLERANCE = 5e-4;

  private static final List<String[]> ROWS = read("rows.csv");
  private static final List<String[]> EXPECTED = read("expected.csv");

  private static List<String[]> read(String name) {
    try (InputStream in = HomogeneityTest.class.getResourceAsStream("/homogeneity/" + name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8)
          .lines()
          .map(line -> line.split(",", -1))
          .collect(Collectors.toList());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String[] labels(String column) {
    int at = Arrays.asList(ROWS.get(0)).indexOf(column);
    return ROWS.stream().skip(1).map(row -> row[at]).toArray(String[]::new);
  }

  private static double[] numbers(String column) {
    return Arrays.stream(labels(column)).mapToDouble(Double::parseDouble).toArray();
  }

  private static Frame frame(String response, String... covariates) {
    Frame frame = new Frame(numbers(response)).strata(labels("site"));
    Arrays.stream(covariates).forEach(name -> frame.number(name, numbers(name)));
    return frame;
  }

  private static ModelBuilder logistic() {
    return Model.builder().family("binomial");
  }

  private static Procedure fusing(String... terms) {
    return Procedure.withDefaults()
        .withConvention(StrataOptions.Convention.MARGINAL)
        .withTerms(List.of(terms));
  }

  private static List<WaldTest> tests(Frame frame, ModelBuilder model, Procedure procedure) {
    return frame.analyse(model, procedure, 250).strata().orElseThrow().homogeneity();
  }

  private static void assertAsInR(String name, WaldTest test) {
    String[] row = EXPECTED.stream().filter(r -> r[0].equals(name)).findFirst().orElseThrow();
    assertSame(WaldTest.Kind.SCORE, test.kind);
    assertEquals(name, Integer.parseInt(row[2]), test.df);
    assertEquals(name, Double.parseDouble(row[1]), test.statistic, TOLERANCE);
  }

  @Test
  public void anEmptyCellGivesRaosStatistic() {
    Frame frame = frame("empty", "drug", "age");
    List<WaldTest> tests = tests(frame, logistic(), fusing("intercept", "drug"));
    assertAsInR("drug", tests.get(1));
    assertAsInR("all", tests.get(2));
    assertAsInR("freeSlopes", tests(frame, logistic(), fusing("all")).get(1));
  }

  @Test
  public void aStratumWithoutInformationAddsNoDegreeOfFreedom() {
    assertAsInR(
        "noEvent",
        tests(frame("none", "drug", "age"), logistic(), fusing("intercept", "drug")).get(1));
    assertAsInR(
        "constant",
        tests(frame("y", "dose", "age"), logistic(), fusing("intercept", "dose")).get(1));
  }

  @Test
  public void theTestIsWaldsIfEveryStratumHasAnEstimate() {
    tests(frame("y", "drug", "age"), logistic(), fusing("all"))
        .forEach(test -> assertSame(WaldTest.Kind.WALD, test.kind));
  }

  @Test
  public void countsGiveTheStatisticOfTheirRows() {
    double[] site = numbers("site");
    double[] drug = numbers("drug");
    double[] events = numbers("empty");
    double[] trials = new double[10];
    double[] share = new double[10];
    for (int i = 0; i < site.length; i++) {
      int cell = (int) (2 * (site[i] - 1) + drug[i]);
      trials[cell]++;
      share[cell] += events[i];
    }
    Arrays.setAll(share, cell -> share[cell] / trials[cell]);
    Frame counts =
        new Frame(share)
            .weights(trials)
            .number("drug", IntStream.range(0, 10).mapToDouble(cell -> cell % 2).toArray())
            .strata(IntStream.range(0, 10).mapToObj(cell -> "s" + cell / 2).toArray(String[]::new));
    assertAsInR("table", tests(counts, logistic(), fusing("all")).get(1));
    assertAsInR("table", tests(frame("empty", "drug"), logistic(), fusing("all")).get(1));
  }

  @Test
  public void coxModelsGiveTheScoreTestOfCoxph() {
    Frame frame = frame("empty", "drug", "age").survivalTimes(numbers("time"));
    for (Cox.Baseline baseline : Cox.Baseline.values()) {
      assertAsInR(
          baseline == Cox.Baseline.STRATIFIED ? "coxStratified" : "coxCommon",
          tests(frame, Model.builder().family("cox").baseline(baseline), fusing("drug")).get(0));
    }
  }

  private static WaldTest repeated(
      String response, String term, Structure structure, Marginal.Equations equations) {
    return tests(
            frame(response, term, "age").visits(labels("subject"), new double[ROWS.size() - 1]),
            logistic().repeated(RepeatedMeasures.of("subject", null, structure, equations, false)),
            fusing("intercept", term))
        .get(1);
  }

  @Test
  public void geeGivesTheGeneralisedScoreTest() {
    assertAsInR("gee", repeated("y", "dose", Structure.INDEPENDENCE, Marginal.Equations.GEE));
  }

  @Test
  public void repeatedMeasuresKeepTheStratumWithAnEmptyCell() {
    for (Marginal.Equations equations : Marginal.Equations.values()) {
      WaldTest test = repeated("empty", "drug", Structure.EXCHANGEABLE, equations);
      assertEquals(equations.name(), 4, test.df);
      assertTrue(equations + ": " + test.statistic, test.pValue() < 0.01);
    }
  }

  @Test
  public void storedSummariesKeepTheStratumAndSayThatTheyKnowLess() {
    Analysis first = frame("empty", "drug").analyse(logistic(), fusing("all"), 250);
    StrataFit again =
        Analysis.ofSummaries(first.summary(), Optional.empty(), fusing("all"), PathTracer.IN_MEMORY)
            .strata()
            .orElseThrow();
    WaldTest test = again.homogeneity().get(1);
    assertEquals(4, test.df);
    assertTrue("" + test.statistic, test.pValue() < 0.05);
    assertTrue(
        again.warnings().stream().anyMatch(w -> w.kind() == HomogeneityCondition.FROM_SUMMARIES));
  }

  @Test
  public void manyColumnsShareAFitAndStayNearRaosStatistics() {
    Frame frame = frame("none", "drug", "age");
    Random random = new Random(2);
    for (int j = 0; j < 3; j++) {
      frame.number("noise" + j, random.doubles(ROWS.size() - 1).toArray());
    }
    List<WaldTest> shared = tests(frame, logistic(), fusing("all"));
    List<WaldTest> exact = tests(frame, logistic(), fusing("all").withRefine(Refine.EXACT));
    for (int f = 1; f < exact.size(); f++) {
      assertEquals(exact.get(f).df, shared.get(f).df);
      assertEquals(exact.get(f).statistic, shared.get(f).statistic, 0.2 * exact.get(f).statistic);
    }
  }

  @Test
  public void rareEventsDoNotLookLikeDifferencesInTheFirstPass() {
    int rows = 8000;
    Random random = new Random(6);
    Frame frame =
        new Frame(random.doubles(rows).map(u -> u < 0.03 ? 1 : 0).toArray())
            .number("drug", random.ints(rows, 0, 2).asDoubleStream().toArray())
            .strata(IntStream.range(0, rows).mapToObj(i -> "s" + i / 20).toArray(String[]::new));
    WaldTest test = tests(frame, logistic(), fusing("all").withRefine(Refine.parse("0"))).get(1);
    assertTrue(test.statistic + " on " + test.df, test.pValue() > 0.05);
  }

  /** Uncorrected, strata of six rows would each add 6/5, and lift the sum by 4 deviations. */
  @Test
  public void manyTinyStrataKeepTheMeanOfTheReference() {
    int rows = 6000;
    Random random = new Random(4);
    Frame frame =
        new Frame(random.ints(rows, 0, 2).asDoubleStream().toArray())
            .number("drug", random.ints(rows, 0, 2).asDoubleStream().toArray())
            .strata(IntStream.range(0, rows).mapToObj(i -> "s" + i / 6).toArray(String[]::new));
    WaldTest test = tests(frame, logistic(), fusing("all")).get(1);
    assertEquals(test.df, test.statistic, 2 * Math.sqrt(2.0 * test.df));
  }
}
