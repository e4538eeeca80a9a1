package org.modac.solver.internal.fusion;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.Test;
import org.modac.solver.internal.condition.ConditionException;
import org.modac.solver.internal.estimate.Quadratic;
import org.modac.solver.internal.linalg.Vectors;

public class FusionPathTest {
  private static final FusionOptions DEFAULTS = FusionOptions.withDefaults();

  /** Means of 25 rows each, with a residual sum of squares of 24 and dispersion 2. */
  private static FusionPath means(FusionOptions options, double... means) {
    Layout layout = new Layout(means.length, 1, 0);
    List<Quadratic> strata =
        Arrays.stream(means)
            .mapToObj(
                mean ->
                    new Quadratic(
                        new double[] {mean}, new double[1], new double[][] {{25}}, null, 24))
            .collect(Collectors.toList());
    double rows = 25.0 * means.length;
    Loss loss = Loss.ofStrata(layout, strata, Arrays.stream(means).map(mean -> 1).toArray(), rows);
    FusionPenalty penalty =
        new FusionPenalty(options, layout, means, new double[] {1}, new double[] {1}, -1, 1);
    return FusionPath.trace(
        loss,
        penalty,
        new Scoring(
            (part, estimate) -> Arrays.stream(part.deviances(estimate)).sum() / 2, rows, 2));
  }

  @Test
  public void mergersComeAtTheKnotsOfTheClosedForm() {
    // Weights are 1 and 1/3, curvatures 1/3. The gap 1 − 5λ closes first, and then 3.5 − 1.5λ.
    FusionPath path = means(DEFAULTS, 5, 1, 2);
    assertArrayEquals(new int[] {1, 2, 0}, path.order(0));
    assertEquals(0.2, path.mergeLambdas(0)[0], 0.2 * 2e-4);
    assertEquals(7 / 3.0, path.mergeLambdas(0)[1], 7 / 3.0 * 2e-4);
    assertEquals(3, path.steps.get(0).df);
    assertTrue(path.steps.get(0).lambda < 1e-4);
    assertArrayEquals(new int[] {1}, path.steps.get(path.steps.size() - 1).groups);
  }

  @Test
  public void criteriaMatchTheirFormulas() {
    FusionOptions fixed = DEFAULTS.withLambda(0.4);
    FusionPath path = means(fixed, 5, 1, 2);
    assertEquals(1, path.steps.size());
    assertArrayEquals(new double[] {4.6, 1.7, 1.7}, path.estimate(), 1e-12);
    assertArrayEquals(new double[] {0.4, Double.NaN}, path.mergeLambdas(0), 0);
    double misfit = (72 + 25 * (0.16 + 0.49 + 0.09)) / 2;
    double bic = misfit + 2 * Math.log(75);
    Map.of(
            Criterion.AIC,
            misfit + 4,
            Criterion.BIC,
            bic,
            Criterion.EBIC,
            bic + 2 * 0.5 * Math.log(3),
            Criterion.ERIC,
            misfit + 0.8 * 2 * Math.log(75 * 2 / 0.4))
        .forEach(
            (criterion, expected) ->
                assertEquals(
                    expected,
                    means(fixed.withEbicGamma(0.5).withCriterion(criterion), 5, 1, 2)
                        .steps
                        .get(0)
                        .criterion,
                    1e-9));
  }

  @Test
  public void ebicSumsOverColumnsAndZerosCostNothing() {
    Problem problem = new Problem(2, new Layout(9, 2, 2), 0.3, 1, 1);
    FusionOptions options = DEFAULTS.withSparsity(1).withLambda(0.01);
    FusionPath path = problem.trace(options);
    int[] nineChoose = {1, 9, 36, 84, 126, 126, 84, 36, 9, 1};
    int[] free =
        IntStream.range(0, 4)
            .map(
                j ->
                    (int)
                        Arrays.stream(problem.column(path.estimate(), j))
                            .filter(x -> x != 0)
                            .distinct()
                            .count())
            .toArray();
    assertTrue(Arrays.stream(path.estimate()).anyMatch(x -> x == 0));
    assertEquals(Arrays.stream(free).sum(), path.steps.get(0).df);
    assertEquals(
        2 * Math.log(Arrays.stream(free).map(df -> nineChoose[df]).sum()),
        path.steps.get(0).criterion
            - problem.trace(options.withCriterion(Criterion.BIC)).steps.get(0).criterion,
        1e-9);
  }

  @Test
  public void unitsChangeNothing() {
    Layout layout = new Layout(9, 3, 2);
    for (Shape shape : Shape.values()) {
      for (Criterion criterion : List.of(Criterion.EBIC, Criterion.ERIC)) {
        for (Grouping grouping : Grouping.values()) {
          FusionOptions options =
              DEFAULTS
                  .withShape(shape)
                  .withCriterion(criterion)
                  .withGrouping(grouping)
                  .withSparsity(1);
          Problem scaled = new Problem(4, layout, 0.5, 1e5, 1e-6);
          double[] expected = new Problem(4, layout, 0.5, 1, 1).trace(options).estimate();
          double[] actual = scaled.trace(options).estimate();
          assertTrue(Groups.of(layout, expected).isSameAs(Groups.of(layout, actual)));
          for (int j = 0; j < layout.columns(); j++) {
            assertArrayEquals(
                scaled.column(expected, j),
                Vectors.times(scaled.spread[j] / 1e5, scaled.column(actual, j)),
                1e-6);
          }
        }
      }
    }
  }

  @Test
  public void theSelectedLambdaGivesTheSameEstimateWhenFixed() {
    Problem problem = new Problem(6, new Layout(12, 2, 1), 0.5, 1, 1);
    for (Shape shape : Shape.values()) {
      FusionOptions options = DEFAULTS.withShape(shape);
      FusionPath path = problem.trace(options);
      assertArrayEquals(
          path.estimate(), problem.trace(options.withLambda(path.lambda())).estimate(), 1e-8);
    }
  }

  @Test
  public void regroupingReturnsTheMeansOfClearClusters() {
    double[] means = {3.1, 0.1, 2.9, -0.2, 0.4, 3.3};
    FusionOptions options = DEFAULTS.withGrouping(Grouping.REGROUP).withLambda(0);
    assertArrayEquals(
        new double[] {3.1, 0.1, 3.1, 0.1, 0.1, 3.1}, means(options, means).estimate(), 1e-12);
    assertEquals(0, means(options.withSparsity(1), means).estimate()[1], 0);
    // Splitting two strata gains 6.25·gap², and costs log 50 + 4·log 2: they balance at 1.0342.
    assertEquals(1.515, means(options, 1, 2.03).estimate()[0], 1e-12);
    assertEquals(1, means(options, 1, 2.04).estimate()[0], 1e-12);
  }

  @Test
  public void oneStratumAndIdenticalStrataHaveOneStep() {
    for (FusionPath path :
        List.of(means(DEFAULTS, 2), means(DEFAULTS, 2, 2, 2), means(DEFAULTS, 0, 0))) {
      assertEquals(1, path.steps.size());
      assertArrayEquals(new int[] {1}, path.steps.get(0).groups);
      assertTrue(path.converged());
    }
  }

  @Test
  public void aLongPathIsSketchedAndSurvivesSerialization()
      throws IOException, ClassNotFoundException {
    Problem problem = new Problem(2, new Layout(50, 3, 1), 0.3, 1, 1);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(problem.trace(DEFAULTS));
      out.writeObject(problem.penalty(DEFAULTS));
    }
    FusionPath path =
        (FusionPath)
            new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
    double[] lambdas = path.sketchLambdas();
    assertTrue(path.steps.size() > 60 && lambdas.length <= 60 && lambdas.length >= 29);
    assertEquals(
        (float) path.estimate()[problem.layout.index(1, 7)],
        path.sketch(1, 7)[Arrays.binarySearch(lambdas, path.lambda())],
        0);
    assertTrue(
        path.steps.stream()
            .allMatch(step -> step.criterion >= path.steps.get(path.selected).criterion));
  }

  @Test
  public void defaultsFollowTheShapeAndBadOptionsAreNamed() {
    assertEquals(0.5, DEFAULTS.withShape(Shape.MCP).adaptivePower, 0);
    assertEquals(3.7, DEFAULTS.withShape(Shape.MCP).withShape(Shape.SCAD).concavity, 0);
    assertEquals(2, DEFAULTS.withAdaptivePower(2).withShape(Shape.SCAD).adaptivePower, 0);
    Map.<String, Runnable>of(
            "concavity",
            () -> DEFAULTS.withConcavity(1.5).withShape(Shape.SCAD),
            "fusion lambda",
            () -> DEFAULTS.withLambda(Double.NaN),
            "sparsity",
            () -> DEFAULTS.withSparsity(-1),
            "range power",
            () -> DEFAULTS.withRangePower(9))
        .forEach(
            (option, call) ->
                assertTrue(
                    assertThrows(ConditionException.class, call::run)
                        .getMessage()
                        .startsWith(option)));
  }
}
