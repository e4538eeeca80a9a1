package org.modac.solver.internal.strata;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.Test;
import org.modac.solver.internal.analysis.Analysis;
import org.modac.solver.internal.analysis.Procedure;
import org.modac.solver.internal.fusion.Criterion;
import org.modac.solver.internal.fusion.FusionOptions;
import org.modac.solver.internal.inference.Coefficient;
import org.modac.solver.internal.memory.Frame;
import org.modac.solver.internal.model.Model;
import org.modac.solver.internal.model.ModelBuilder;
import org.modac.solver.internal.model.RepeatedMeasures;
import org.modac.solver.internal.repeated.Marginal;
import org.modac.solver.internal.repeated.Structure;
import org.modac.solver.internal.variation.Variation;

public class MarginalGroupsTest {
  private static final Procedure MARGINAL =
      Procedure.withDefaults()
          .withFusion(FusionOptions.withDefaults().withCriterion(Criterion.MARGINAL));

  /**
   * The values are lmer's, from {@code variation/make.R}. It estimates one residual variance by
   * REML, and we moderate the strata's own, so the two agree only to a small part of a standard
   * error.
   */
  @Test
  public void normalRandomEffectsAreCloseToLme4() throws IOException {
    List<String> lines = Files.readAllLines(Path.of("src/test/resources/variation/rows.csv"));
    List<String[]> rows =
        lines.stream().skip(1).map(line -> line.split(",", -1)).collect(Collectors.toList());
    IntFunction<double[]> column =
        j -> rows.stream().mapToDouble(row -> Double.parseDouble(row[j])).toArray();
    Frame frame =
        new Frame(column.apply(3))
            .number("x", column.apply(1))
            .number("z", column.apply(2))
            .strata(rows.stream().map(row -> row[0]).toArray(String[]::new));
    RandomEffects fit =
        frame
            .analyse(
                Model.builder(),
                MARGINAL.withTerms(List.of("intercept", "x")).withOrigin(StrataOptions.Origin.ZERO),
                100)
            .strata()
            .orElseThrow()
            .randomEffects();
    double[] means = {0.926655, 0.330313, 0.399311};
    double[] errors = {0.1836887, 0.0792849, 0.0387296};
    for (int c = 0; c < means.length; c++) {
      assertEquals(means[c], fit.mean(c), 0.05 * errors[c]);
      assertEquals(errors[c], Math.sqrt(fit.covarianceOfMeans(c, c)), 0.02 * errors[c]);
    }
    assertEquals(0.846562, Math.sqrt(fit.distribution(0).variance()), 0.01);
    assertEquals(0.340415, Math.sqrt(fit.distribution(1).variance()), 0.01);
    assertArrayEquals(
        new double[] {0.3284730, 0.0158805, 0.4373503}, Arrays.copyOf(fit.shrunken(1), 3), 0.01);
  }

  @Test
  public void anEmptyCellDoesNotRuinQif() {
    Random random = new Random(2);
    int rows = 600;
    double[] drug = IntStream.range(0, rows).mapToDouble(i -> i / 2 % 2).toArray();
    double[] age = DoubleStream.generate(random::nextGaussian).limit(rows).toArray();
    double[] y =
        IntStream.range(0, rows)
            .mapToDouble(
                i ->
                    (i < 120 && drug[i] == 1)
                            || random.nextDouble() > 1 / (1 + Math.exp(-0.5 * age[i]))
                        ? 0
                        : 1)
            .toArray();
    Frame frame =
        new Frame(y)
            .number("drug", drug)
            .number("age", age)
            .strata(IntStream.range(0, rows).mapToObj(i -> "s" + i / 120).toArray(String[]::new))
            .visits(
                IntStream.range(0, rows).mapToObj(i -> "p" + i / 2).toArray(String[]::new),
                new double[rows]);
    ModelBuilder model =
        Model.builder()
            .family("binomial")
            .repeated(
                RepeatedMeasures.of(
                    "subject", null, Structure.EXCHANGEABLE, Marginal.Equations.QIF, false));
    Analysis analysis =
        frame.analyse(model, MARGINAL.withTerms(List.of("intercept", "drug")), rows);
    Coefficient slope = analysis.adjusted().orElseThrow().coefficients().get(2);
    assertEquals(0.1, slope.standardError, 0.03);
    assertEquals(0.5, slope.estimate, 3 * slope.standardError);
    assertEquals(2, analysis.fused().orElseThrow().groups.count(1));
  }

  /** Forty sites expect 10 events each; the last has the given events and exposure. */
  private static FusedFit counts(double events, double expected) {
    double[] y =
        IntStream.rangeClosed(0, 40).mapToDouble(k -> k == 40 ? events : 7 + k % 7).toArray();
    double[] offset =
        IntStream.rangeClosed(0, 40).mapToDouble(k -> Math.log(k == 40 ? expected : 10)).toArray();
    Frame frame =
        new Frame(y)
            .offset(offset)
            .strata(
                IntStream.rangeClosed(0, 40).mapToObj(Integer::toString).toArray(String[]::new));
    return frame.analyse(Model.builder().family("poisson"), MARGINAL, 100).fused().orElseThrow();
  }

  /**
   * Its score statistic is 76, but its likelihood ratio 11: no more than one site of 41 may have.
   */
  @Test
  public void twoEventsAtATinySiteAreNoGroup() {
    assertEquals(Variation.Pattern.SAME, counts(2, 0.05).marginal().variation(0).pattern());
  }

  @Test
  public void anOddSiteGetsItsOwnRateAndNotThatOfAQuadraticFromAfar() {
    FusedFit fit = counts(10, 100);
    assertEquals(2, fit.groups.count(0));
    assertEquals(Math.log(0.1), fit.marginal().shrunken(0, 40).mean(), 0.05);
    assertEquals(1 / Math.sqrt(10), Math.sqrt(fit.marginal().shrunken(0, 40).variance()), 0.02);
  }
}
