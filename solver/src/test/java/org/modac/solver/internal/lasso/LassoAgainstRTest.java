package org.modac.solver.internal.lasso;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.junit.Test;
import org.modac.solver.internal.block.BlockMatrix;
import org.modac.solver.internal.fit.FitOptions;
import org.modac.solver.internal.fit.Fitter;
import org.modac.solver.internal.fit.PooledFit;
import org.modac.solver.internal.fit.Refine;
import org.modac.solver.internal.memory.Frame;
import org.modac.solver.internal.model.Families;
import org.modac.solver.internal.pass.Passes;
import org.modac.solver.internal.summary.BlockSummary;

/**
 * Compares with glmnet and with the dissertation's formulas; {@code lasso/make.R} made the values.
 */
public class LassoAgainstRTest {
  private static final List<String> FAMILIES = List.of("gaussian", "binomial", "poisson");
  private static final LassoOptions FIXED = LassoOptions.withDefaults().withLambda(0.03);
  private static final double TOLERANCE = 1e-6;

  @Test
  public void lassoEqualsGlmnet() {
    for (String family : FAMILIES) {
      assertArrayEquals(family, expected("lasso " + family), lasso(family, FIXED), TOLERANCE);
    }
  }

  @Test
  public void elasticNetEqualsGlmnet() {
    assertArrayEquals(
        expected("net binomial"),
        lasso("binomial", FIXED.withLambda(0.05).withL1Ratio(0.4)),
        TOLERANCE);
  }

  @Test
  public void adaptiveLassoEqualsGlmnet() {
    assertArrayEquals(
        expected("adaptive poisson"),
        lasso("poisson", FIXED.withWeighting(LassoOptions.Weighting.ADAPTIVE)),
        TOLERANCE);
  }

  @Test
  public void onePassEqualsThePapersFormulas() {
    for (String family : FAMILIES) {
      assertArrayEquals(
          family, expected("modac " + family), estimates(onePass(family, FIXED)), TOLERANCE);
    }
    double[] errors =
        onePass("binomial", FIXED).coefficients().stream()
            .mapToDouble(row -> row.standardError)
            .toArray();
    assertArrayEquals(expected("errors binomial"), errors, TOLERANCE);
  }

  @Test
  public void metaAnalysisAndRidgeEqualTheirFormulas() {
    assertArrayEquals(
        expected("meta binomial"), estimates(onePass("binomial", FIXED.withLambda(0))), TOLERANCE);
    assertArrayEquals(
        expected("ridge binomial"),
        estimates(onePass("binomial", FIXED.withRidge(0.05))),
        TOLERANCE);
  }

  @Test
  public void votingEqualsItsFormula() {
    Frame frame = frame("binomial");
    FitOptions options = options("binomial", FIXED.withLambda(0.05));
    Passes passes = frame.passes(100);
    PooledFit fit =
        new Fitter(options, frame.design(), passes)
            .vote(passes.run(Fitter.ballot(options)), OptionalInt.empty());
    assertArrayEquals(expected("voting binomial"), estimates(fit), TOLERANCE);
    assertTrue(Double.isNaN(fit.coefficients().get(1).standardError));
  }

  @Test
  public void tunedPenaltiesKeepTheSignalAndShrinkTheNoise() {
    double[] free = lasso("poisson", FIXED.withLambda(0));
    for (LassoOptions.Tuning tuning :
        List.of(LassoOptions.Tuning.AUTO, LassoOptions.Tuning.CV, LassoOptions.Tuning.BIC)) {
      double[] tuned = lasso("poisson", FIXED.withTuning(tuning));
      assertEquals(tuning.name(), free[1], tuned[1], 0.3 * free[1]);
      assertTrue(tuning.name(), noise(tuned) < noise(free));
    }
  }

  private static double noise(double[] coefficients) {
    return Arrays.stream(coefficients, 4, 7).map(Math::abs).sum();
  }

  private static double[] lasso(String family, LassoOptions options) {
    BlockMatrix matrix = BlockMatrix.of(frame(family).block(0, 300), Map.of());
    double[] estimate = new BlockLasso(matrix, Families.named(family), options).fit(null);
    for (int j = 1; j < estimate.length; j++) {
      estimate[0] -= estimate[j] * matrix.origins().get("x" + j);
    }
    return estimate;
  }

  private static FitOptions options(String family, LassoOptions lasso) {
    return new FitOptions(
        Families.named(family), lasso, BlockSummary.Covariance.MODEL, Refine.parse("0"));
  }

  private static PooledFit onePass(String family, LassoOptions lasso) {
    Frame frame = frame(family);
    FitOptions options = options(family, lasso);
    Passes passes = frame.passes(100);
    return new Fitter(options, frame.design(), passes)
        .refine(passes.run(Fitter.firstPass(options)));
  }

  private static double[] estimates(PooledFit fit) {
    return fit.coefficients().stream().mapToDouble(row -> row.estimate).toArray();
  }

  private static Frame frame(String family) {
    List<String[]> rows = read("rows.csv");
    IntFunction<double[]> column =
        j -> rows.stream().skip(1).mapToDouble(row -> Double.parseDouble(row[j])).toArray();
    Frame frame =
        new Frame(column.apply(8 + FAMILIES.indexOf(family)))
            .weights(column.apply(6))
            .offset(column.apply(7));
    for (int j = 0; j < 6; j++) {
      frame.number("x" + (j + 1), column.apply(j));
    }
    return frame;
  }

  private static double[] expected(String name) {
    return read("expected.csv").stream()
        .filter(row -> row[0].equals(name))
        .flatMap(row -> Arrays.stream(row).skip(1))
        .mapToDouble(Double::parseDouble)
        .toArray();
  }

  private static List<String[]> read(String file) {
    try (InputStream in = LassoAgainstRTest.class.getResourceAsStream("/lasso/" + file)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8)
          .lines()
          .map(line -> line.split(","))
          .collect(Collectors.toList());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
