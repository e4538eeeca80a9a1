package org.modac.solver.internal.survival;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.junit.Test;
import org.modac.solver.internal.fit.FitOptions;
import org.modac.solver.internal.fit.Fitter;
import org.modac.solver.internal.fit.PooledFit;
import org.modac.solver.internal.fit.Refine;
import org.modac.solver.internal.inference.Coefficient;
import org.modac.solver.internal.lasso.LassoOptions;
import org.modac.solver.internal.memory.Frame;
import org.modac.solver.internal.pass.Passes;
import org.modac.solver.internal.summary.BlockSummary;

/**
 * Late entry, levels and score residuals do not depend on how the rows are ordered, cut up or
 * counted.
 */
public class IntervalTest {
  private static final int ROWS = 400;

  /** Which of the features a model has, as bits. */
  private static final int ENTRY = 1;

  private static final int LEVELS = 2;
  private static final int CLUSTERS = 4;
  private static final int STRATA = 8;

  private static final class Row {
    double start;
    double stop;
    double status;
    double x;
    double weight;
    double offset;
    double copies;
    int id;
    String arm;
  }

  private static List<Row> draw(long seed) {
    Random random = new Random(seed);
    List<Row> rows = new ArrayList<>();
    for (int i = 0; i < ROWS; i++) {
      Row row = new Row();
      row.x = random.nextGaussian();
      row.start = random.nextInt(20);
      row.stop = row.start + Math.ceil(-8 * Math.log(random.nextDouble()) / Math.exp(row.x / 2));
      row.status = random.nextDouble() < 0.7 ? 1 : 0;
      // The risks fill several tiers.
      row.weight = Math.exp(2 * random.nextGaussian());
      row.offset = random.nextGaussian();
      row.copies = random.nextInt(4);
      row.id = random.nextInt(120);
      row.arm = "arm" + random.nextInt(3);
      rows.add(row);
    }
    return rows;
  }

  private static double[] column(List<Row> rows, ToDoubleFunction<Row> value) {
    return rows.stream().mapToDouble(value).toArray();
  }

  private static String[] labels(List<Row> rows, Function<Row, String> value) {
    return rows.stream().map(value).toArray(String[]::new);
  }

  private static Frame frame(List<Row> rows, int features) {
    Frame frame =
        new Frame(column(rows, row -> row.status))
            .survivalTimes(column(rows, row -> row.stop))
            .number("x", column(rows, row -> row.x))
            .factor("arm", labels(rows, row -> row.arm))
            .weights(column(rows, row -> row.weight))
            .offset(column(rows, row -> row.offset));
    if ((features & ENTRY) != 0) {
      frame.entryTimes(column(rows, row -> row.start));
    }
    if ((features & LEVELS) != 0) {
      frame.baselines(labels(rows, row -> "level" + (int) row.start % 5));
    }
    if ((features & CLUSTERS) != 0) {
      frame.visits(labels(rows, row -> "id" + row.id), new double[rows.size()]);
    }
    if ((features & STRATA) != 0) {
      frame.strata(labels(rows, row -> "site" + row.id % 3));
    }
    return frame;
  }

  private static PooledFit fit(Frame frame, Passes passes) {
    FitOptions options =
        new FitOptions(
            new Cox(Cox.Baseline.STRATIFIED),
            LassoOptions.withDefaults(),
            BlockSummary.Covariance.ROBUST,
            Refine.EXACT);
    return new Fitter(options, frame.design(), passes)
        .refine(passes.run(Fitter.firstPass(options)));
  }

  private static double[] numbers(Frame frame, Passes passes) {
    PooledFit fit = fit(frame, passes);
    double[] sums = fit.summary().responseSums();
    return DoubleStream.concat(
            DoubleStream.of(
                fit.deviance(),
                fit.nullDeviance(),
                (double) fit.rows(),
                fit.summary().units(),
                sums[Cox.EVENTS],
                sums[Cox.BASELINES]),
            fit.coefficients().stream()
                .flatMapToDouble(row -> DoubleStream.of(row.estimate, row.standardError)))
        .toArray();
  }

  private static double[] numbers(Frame frame) {
    return numbers(frame, frame.passes(10 * ROWS));
  }

  @Test
  public void orderBlocksAndFilesChangeNothing() {
    for (int features = 0; features < 2 * STRATA; features++) {
      List<Row> rows = draw(features);
      double[] whole = numbers(frame(rows, features));
      Collections.shuffle(rows, new Random(1));
      Frame frame = frame(rows, features);
      SortedFiles files = new SortedFiles(frame.passes(7), 17, 9);
      assertArrayEquals("features " + features, whole, numbers(frame, files), 1e-6);
      assertTrue(files.filled > 2);
    }
  }

  @Test
  public void frequenciesEqualRepeatedRows() {
    for (int features = 0; features < STRATA; features++) {
      List<Row> rows = draw(features);
      List<Row> repeated = new ArrayList<>();
      rows.forEach(row -> repeated.addAll(Collections.nCopies((int) row.copies, row)));
      assertArrayEquals(
          "features " + features,
          numbers(frame(repeated, features)),
          numbers(frame(rows, features).frequencies(column(rows, row -> row.copies))),
          1e-6);
    }
  }

  @Test
  public void cuttingASubjectsTimeInTwoChangesNothing() {
    List<Row> firstParts = draw(5);
    List<Row> cut = draw(5);
    for (int i = 0; i < ROWS; i++) {
      Row first = firstParts.get(i);
      first.stop = Math.floor((first.start + first.stop) / 2);
      first.status = 0;
      cut.get(i).start = first.stop;
    }
    cut.addAll(firstParts);
    double[] whole = numbers(frame(draw(5), ENTRY | CLUSTERS));
    double[] parts = numbers(frame(cut, ENTRY | CLUSTERS));
    assertTrue(parts[2] > whole[2]);
    parts[2] = whole[2];
    assertArrayEquals(whole, parts, 1e-6);
  }

  /** An offset that depends on time alone is absorbed by the baseline hazard. */
  @Test
  public void lateEntrantsOfEnormousRiskCostNoDigits() {
    List<Row> rows = draw(6);
    List<Row> late = draw(7);
    late.forEach(
        row -> {
          row.start += 1000;
          row.stop += 1000;
        });
    rows.addAll(late);
    // One row is at risk throughout, so that the risk set is never empty.
    rows.get(0).stop = 5000;
    rows.get(0).status = 0;
    late.forEach(row -> row.offset += 40);
    double[] moderate = numbers(frame(rows, ENTRY));
    late.forEach(row -> row.offset += 800);
    Frame frame = frame(rows, ENTRY);
    assertArrayEquals(moderate, numbers(frame, new SortedFiles(frame.passes(50), 5, 30)), 1e-7);
    rows.get(0).stop = 999;
    late.forEach(row -> row.offset -= 840);
    assertArrayEquals(moderate, numbers(frame(rows, ENTRY)), 1e-7);
  }

  @Test
  public void aCovariateThatIsConstantInEachLevelIsAliased() {
    List<Row> rows = draw(8);
    Frame frame =
        frame(rows, ENTRY | LEVELS).number("level", column(rows, row -> (int) row.start % 5));
    List<Coefficient> table = fit(frame, frame.passes(3)).coefficients();
    assertEquals(
        List.of("level"),
        table.stream()
            .filter(row -> row.note != Coefficient.Note.NONE)
            .map(row -> row.term)
            .collect(Collectors.toList()));
    assertEquals(Coefficient.Note.ALIASED, table.get(table.size() - 1).note);
  }
}
