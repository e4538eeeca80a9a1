package org.modac.solver.internal.fit;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.Test;
import org.modac.solver.internal.analysis.Analysis;
import org.modac.solver.internal.analysis.Combiner;
import org.modac.solver.internal.analysis.Procedure;
import org.modac.solver.internal.condition.ConditionException;
import org.modac.solver.internal.inference.Coefficient;
import org.modac.solver.internal.memory.Frame;
import org.modac.solver.internal.model.Model;
import org.modac.solver.internal.predict.Covariates;
import org.modac.solver.internal.predict.Prediction;
import org.modac.solver.internal.predict.Predictor;
import org.modac.solver.internal.strata.StrataCondition;

/**
 * Columns whose sums of products lose digits. In R the rows are
 *
 * <pre>
 * i = 0:599; year = 1990 + (7 * i) %% 31; x = sin(i); u = ((31 * i * i + 17 * i) %% 1009) / 1009
 * y = as.numeric(u &lt; plogis(x + ((year - 2005) / 12)^3))
 * </pre>
 *
 * <p>A polynomial's leading coefficient, and every prediction, is the same from any origin, so the
 * centred polynomial is a second reference.
 */
public class PrecisionTest {
  private static final int ROWS = 600;
  private static final int CENTRE = 2005;

  private static double year(int i) {
    return 1990 + ((7 * i) % 31);
  }

  private static double response(int i) {
    double predictor = Math.sin(i) + Math.pow((year(i) - CENTRE) / 12, 3);
    return ((31 * i * i + 17 * i) % 1009) / 1009.0 < 1 / (1 + Math.exp(-predictor)) ? 1 : 0;
  }

  private static double[] column(int[] rows, IntToDoubleFunction value) {
    return IntStream.of(rows).mapToDouble(value).toArray();
  }

  private static int[] all() {
    return IntStream.range(0, ROWS).toArray();
  }

  private static Frame polynomial(int[] rows, int degree, int centre) {
    Frame frame = new Frame(column(rows, PrecisionTest::response));
    frame.number("x", column(rows, Math::sin));
    for (int power = 1; power <= degree; power++) {
      int exponent = power;
      frame.number("year" + power, column(rows, i -> Math.pow(year(i) - centre, exponent)));
    }
    return frame;
  }

  private static Analysis fit(Frame frame, String family, int blockRows) {
    return frame.analyse(Model.builder().family(family), Procedure.withDefaults(), blockRows);
  }

  private static void assertClose(double estimate, double error, Coefficient actual) {
    assertEquals(actual.term, estimate, actual.estimate, 1e-6 * error);
    assertEquals(actual.term, error, actual.standardError, 1e-6 * error);
  }

  private static void assertClose(Coefficient expected, Coefficient actual) {
    assertClose(expected.estimate, expected.standardError, actual);
  }

  /** R: glm(y ~ x + year + I(year^2) + I(year^3), binomial, epsilon = 1e-11). */
  @Test
  public void cubicInYearHasTheDigitsOfGlm() {
    double[][] expected = {
      {-4090702.71, 1430397.16},
      {0.918978611, 0.132903973},
      {6123.94104, 2140.43217},
      {-3.05593234, 1.06763083},
      {0.000508318716, 0.000177507029}
    };
    for (int blockRows : new int[] {ROWS, 97}) {
      Analysis cubic = fit(polynomial(all(), 3, 0), "binomial", blockRows);
      assertEquals(List.of(), cubic.pooled.warnings());
      for (int j = 0; j < expected.length; j++) {
        assertClose(expected[j][0], expected[j][1], cubic.pooled.coefficients().get(j));
      }
    }
  }

  @Test
  public void quarticEqualsTheCentredOne() {
    double[] times = column(all(), i -> 2 + Math.cos(3.0 * i));
    for (String family : List.of("gaussian", "poisson", "cox")) {
      Frame raw = polynomial(all(), 4, 0);
      Frame centred = polynomial(all(), 4, CENTRE);
      if (family.equals("cox")) {
        raw.survivalTimes(times);
        centred.survivalTimes(times);
      }
      List<Coefficient> expected = fit(centred, family, ROWS).pooled.coefficients();
      int last = expected.size() - 1;
      assertClose(expected.get(last), fit(raw, family, 150).pooled.coefficients().get(last));
    }
  }

  @Test
  public void sumsAndDifferencesStayAliased() {
    IntToDoubleFunction start = i -> 1.7e9 + 1e6 * Math.cos(i);
    IntToDoubleFunction duration = i -> 300 + 200 * Math.sin(5.0 * i);
    Frame frame =
        polynomial(all(), 3, 0)
            .number("sum", column(all(), i -> Math.sin(i) + year(i)))
            .number("start", column(all(), start))
            .number("end", column(all(), i -> start.applyAsDouble(i) + duration.applyAsDouble(i)))
            .number("duration", column(all(), duration));
    assertEquals(
        List.of("sum", "duration"),
        fit(frame, "binomial", 200).pooled.coefficients().stream()
            .filter(row -> row.note != Coefficient.Note.NONE)
            .map(row -> row.term)
            .collect(Collectors.toList()));
  }

  private static Prediction predict(PooledFit fit, double year) {
    double[] estimates = fit.coefficients().stream().mapToDouble(row -> row.estimate).toArray();
    double[] values = {0.5, year, year * year, year * year * year};
    Covariates covariates = new Covariates(values.length);
    for (int term = 0; term < values.length; term++) {
      covariates.setTerm(term, term + 1, values[term]);
    }
    Prediction prediction = new Prediction();
    Predictor.pooled(fit, estimates).predict(covariates, prediction);
    return prediction;
  }

  @Test
  public void predictionsKeepTheirDigits() {
    Prediction expected = predict(fit(polynomial(all(), 3, CENTRE), "binomial", ROWS).pooled, 13);
    Analysis raw = fit(polynomial(all(), 3, 0), "binomial", 200);
    Prediction actual = predict(raw.summary().pooledCopy().pooledFit(), CENTRE + 13);
    assertEquals(expected.link, actual.link, 1e-7);
    assertEquals(expected.linkError, actual.linkError, 1e-7);
  }

  @Test
  public void sitesOfDifferentYearsCombine() {
    Combiner sum = new Combiner();
    for (boolean early : new boolean[] {true, false}) {
      int[] rows = IntStream.of(all()).filter(i -> (year(i) < CENTRE) == early).toArray();
      sum.add("site", "site", fit(polynomial(rows, 3, 0), "gaussian", 100).summary());
    }
    assertClose(
        fit(polynomial(all(), 3, CENTRE), "gaussian", ROWS).pooled.coefficients().get(4),
        sum.total().pooledFit().coefficients().get(4));
  }

  private static Analysis byStratum(int centre, String fused) {
    return polynomial(all(), 3, centre)
        .strata(IntStream.of(all()).mapToObj(i -> "s" + (i % 3)).toArray(String[]::new))
        .analyse(
            Model.builder().family("binomial"),
            Procedure.withDefaults().withTerms(List.of(fused)),
            200);
  }

  @Test
  public void commonTermsOfStrataKeepTheirDigits() {
    assertClose(
        byStratum(CENTRE, "x").adjusted().orElseThrow().coefficients().get(4),
        byStratum(0, "x").adjusted().orElseThrow().coefficients().get(4));
  }

  @Test
  public void nearlyCollinearTermsStayCommonWithAWarning() {
    assertTrue(
        byStratum(0, "all")
            .strataWarnings()
            .contains(StrataCondition.KEPT_COMMON.of(List.of("year1", "year2", "year3"))));
  }

  @Test
  public void extremeValueIsNotSeparationInAFitThatStopsEarly() {
    List<Coefficient> slopes = new ArrayList<>();
    for (boolean withExtreme : new boolean[] {false, true}) {
      int[] rows = IntStream.range(0, 35_000).filter(i -> withExtreme || i != 301).toArray();
      Frame frame =
          new Frame(column(rows, i -> response(i % ROWS)))
              .number("x", column(rows, i -> i == 301 ? 1e9 : Math.sin(i % ROWS)))
              .factor("g", IntStream.of(rows).mapToObj(i -> "g" + (i % 61)).toArray(String[]::new));
      slopes.add(fit(frame, "binomial", 10_000).pooled.coefficients().get(1));
    }
    assertEquals(Coefficient.Note.NONE, slopes.get(1).note);
    assertEquals(slopes.get(0).estimate, slopes.get(1).estimate, 0.1 * slopes.get(0).standardError);
  }

  @Test
  public void fusingWhatRoundingWouldHideIsRefused() {
    assertEquals(
        StrataCondition.NEARLY_COLLINEAR.of(List.of("year3")),
        assertThrows(ConditionException.class, () -> byStratum(0, "year1")).condition());
  }

  /** R: glm(y ~ x, binomial, subset = -302, epsilon = 1e-14). The extreme row has y = 1. */
  @Test
  public void extremeValueThatIsFittedPerfectlyCountsForNothing() {
    for (double extreme : new double[] {1e6, 1e9, 1e10}) {
      Frame frame =
          new Frame(column(all(), PrecisionTest::response))
              .number("x", column(all(), i -> i == 301 ? extreme : Math.sin(i)));
      Analysis analysis = fit(frame, "binomial", 200);
      analysis.pooled.summary().shiftTo(analysis.pooled.summary().centres());
      for (PooledFit fit : List.of(analysis.pooled, analysis.summary().pooledCopy().pooledFit())) {
        assertClose(-0.0650171745, 0.0851769127, fit.coefficients().get(0));
        assertClose(0.824883236, 0.122979525, fit.coefficients().get(1));
      }
    }
  }
}
