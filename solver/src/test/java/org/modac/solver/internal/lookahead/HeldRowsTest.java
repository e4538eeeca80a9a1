package org.modac.solver.internal.lookahead;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.Test;
import org.modac.solver.internal.block.Block;
import org.modac.solver.internal.block.BlockMatrix;
import org.modac.solver.internal.block.CodedTerm;
import org.modac.solver.internal.block.Labels;
import org.modac.solver.internal.block.Outcomes;
import org.modac.solver.internal.design.Column;
import org.modac.solver.internal.glm.Family;
import org.modac.solver.internal.glm.Poisson;
import org.modac.solver.internal.pass.PassPlan;
import org.modac.solver.internal.pass.StrataPlan;
import org.modac.solver.internal.summary.BlockSummary;
import org.modac.solver.internal.summary.Margin;
import org.modac.solver.internal.summary.Point;
import org.modac.solver.internal.summary.Summaries;
import org.modac.solver.internal.summary.Summary;
import org.modac.solver.internal.summary.Total;

public class HeldRowsTest {
  private static final List<String> LABELS = List.of("a", "b", "c", "d", "e");
  private static final int[] SIZES = {20, 25, 40, 45, 270};
  private static final Family FAMILY = new Poisson();
  private static final BlockSummary.Covariance ROBUST = BlockSummary.Covariance.ROBUST;
  private static final Column X = new Column("x", List.of(), List.of());
  private static final List<Column> SLOPES =
      List.of(
          new Column("z", List.of("f"), List.of("u")), new Column("z", List.of("f"), List.of("v")));
  private static final Point POINT =
      new Point(
          Map.of("x", 0.5, "z", 0.4),
          List.of(Column.CONSTANT, X, SLOPES.get(0), SLOPES.get(1)),
          new double[] {0.1, 0.2, -0.3, 0.4});

  private final Summaries sums =
      pass(
          new StrataPlan(
              FAMILY, ROBUST, LABELS.stream().collect(Collectors.toMap(k -> k, k -> POINT))));
  private final HeldRows held = new HeldRows(sums.total(), sums.strata());

  @Test
  public void eachBudgetIsAnEighthOfTheRows() {
    assertEquals(List.of("a", "b"), bring());
    held.request(List.of("c", "d"));
    assertEquals(List.of("a", "b"), bring());
    held.request(List.of("d"));
    held.request(List.of("c"));
    assertEquals(List.of("a", "b", "d"), bring());
  }

  @Test
  public void heldRowsGiveTheSummaryOfAPass() {
    assertTrue(bring().contains("b"));
    Summary expected = sums.byKey().get("b");
    // Twice, since an evaluation must leave the rows as they were.
    for (int time = 0; time < 2; time++) {
      BlockMatrix rows = held.matrix("b", POINT.origins());
      Summary found = BlockSummary.at(rows, FAMILY, POINT.over(rows.columns()), ROBUST);
      assertEquals(expected.get(Total.ROWS), found.get(Total.ROWS), 0);
      assertEquals(expected.get(Total.DEVIANCE), found.get(Total.DEVIANCE), 1e-10);
      assertEquals(expected.meat()[1][1], found.meat()[1][1], 1e-10);
      assertArrayEquals(
          expected.get(Margin.SCORE),
          new Point(Map.of(), found.columns(), found.get(Margin.SCORE)).over(expected.columns()),
          1e-10);
    }
  }

  private List<String> bring() {
    held.receive(pass(new LookaheadPlan(FAMILY, ROBUST, Map.of(), held.order(), null)));
    return LABELS.stream().filter(held::has).collect(Collectors.toList());
  }

  /** Runs three tasks, two of which have the same rows. */
  private static Summaries pass(PassPlan plan) {
    Summaries result = new Summaries();
    IntStream.of(1, 2, 1).forEach(seed -> plan.start(result::add).accept(block(seed)));
    return result;
  }

  private static Block block(int seed) {
    Random random = new Random(seed);
    int[] strata =
        IntStream.range(0, SIZES.length)
            .flatMap(k -> IntStream.range(0, SIZES[k]).map(i -> k))
            .toArray();
    int size = strata.length;
    double[] frequency = new double[size];
    Arrays.fill(frequency, 2);
    return new Block(
        size,
        List.of(Column.CONSTANT, X),
        random.doubles(size).mapToObj(x -> new double[] {1, x}).toArray(double[][]::new),
        List.of(
            new CodedTerm(
                SLOPES, random.ints(size, 0, 2).toArray(), random.doubles(size).toArray())),
        new Outcomes(
                random.ints(size, 0, 4).asDoubleStream().toArray(),
                random.doubles(size, 1, 3).toArray(),
                random.doubles(size).toArray(),
                null)
            .withFrequency(frequency),
        new Labels(LABELS, strata));
  }
}
