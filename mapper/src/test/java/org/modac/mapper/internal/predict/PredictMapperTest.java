package org.modac.mapper.internal.predict;

import static org.junit.Assert.assertEquals;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.mrunit.mapreduce.MapDriver;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;
import org.modac.formula.internal.encode.BadRows;
import org.modac.formula.internal.encode.NewRow;
import org.modac.solver.internal.fit.FitOptions;
import org.modac.solver.internal.fit.Fitter;
import org.modac.solver.internal.fit.PooledFit;
import org.modac.solver.internal.fit.Refine;
import org.modac.solver.internal.lasso.LassoOptions;
import org.modac.solver.internal.memory.Frame;
import org.modac.solver.internal.model.Families;
import org.modac.solver.internal.pass.Passes;
import org.modac.solver.internal.predict.Covariates;
import org.modac.solver.internal.predict.Predictor;
import org.modac.solver.internal.summary.BlockSummary;
import org.modac.tasks.internal.task.Parcel;

public class PredictMapperTest {
  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  @Test
  public void emitsAHeaderThenOneRowForEachAndCountsThem() throws IOException {
    Frame frame = new Frame(new double[] {1, 3, 2, 6}).number("x", new double[] {0, 0, 1, 1});
    FitOptions options =
        new FitOptions(
            Families.named("gaussian"),
            LassoOptions.withDefaults(),
            BlockSummary.Covariance.MODEL,
            Refine.AUTO);
    Passes passes = frame.passes(4);
    PooledFit fit =
        new Fitter(options, frame.design(), passes).refine(passes.run(Fitter.firstPass(options)));
    MapDriver<IntWritable, NewRow, IntWritable, List<List<Object>>> driver =
        MapDriver.newMapDriver(new PredictMapper());
    driver
        .getConfiguration()
        .setStrings(
            "io.serializations",
            "org.apache.hadoop.io.serializer.WritableSerialization",
            "org.apache.hadoop.io.serializer.JavaSerialization");
    Parcel.send(
        driver.getConfiguration(),
        new Path(folder.getRoot().toURI().resolve("spec")),
        new PredictSpec(
            null, Predictor.pooled(fit, new double[] {2, 2}), List.of("id"), BadRows.SKIP));
    List<List<Object>> output =
        driver
            .withInput(
                new IntWritable(3),
                new NewRow(List.of("a"), new Covariates(0, new int[] {1}, new double[] {1}, 10)))
            .withInput(
                new IntWritable(3), new NewRow(List.of("b"), NewRow.Obstacle.MISSING_VALUE, "x"))
            .run()
            .stream()
            .flatMap(pair -> pair.getSecond().stream())
            .collect(Collectors.toList());
    assertEquals(
        List.of("id", "link", "mean", "std_error", "mean_std_error", "note"), output.get(0));
    assertEquals(14, (Double) output.get(1).get(1), 1e-12);
    // The residual variance is 10 / 2, and two rows have x = 1.
    assertEquals(Math.sqrt(2.5), (Double) output.get(1).get(3), 1e-12);
    assertEquals(Arrays.asList("b", null, null, null, null, "missing value: x"), output.get(2));
    assertEquals(1, driver.getCounters().findCounter(PredictCounter.ROWS_PREDICTED).getValue());
    assertEquals(1, driver.getCounters().findCounter(PredictCounter.ROWS_MISSING_VALUE).getValue());
  }
}
