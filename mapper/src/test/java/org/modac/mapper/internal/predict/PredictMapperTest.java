package org.modac.mapper.internal.predict;

import static org.junit.Assert.assertEquals;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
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
  public void emitsOneRowForEachAndCountsThem() throws IOException {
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
    MapDriver<IntWritable, List<NewRow>, IntWritable, Cells> driver =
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
    Covariates treated = new Covariates(1);
    treated.setTerm(0, 1, 1);
    treated.setOffset(10);
    NewRow whole = new NewRow(new String[] {"a"}, treated);
    NewRow gap =
        new NewRow(new String[] {"b"}, treated).obstruct(NewRow.Obstacle.MISSING_VALUE, "x");
    Cells cells =
        driver.withInput(new IntWritable(3), Arrays.asList(whole, gap)).run().get(0).getSecond();
    assertEquals(
        List.of("id", "link", "mean", "std_error", "mean_std_error", "note"), cells.header);
    assertEquals(
        Arrays.asList(
            "a", null, null, null, null, null, "b", null, null, null, null, "missing value: x"),
        IntStream.range(0, cells.size()).mapToObj(cells::text).collect(Collectors.toList()));
    assertEquals(14, cells.number(1), 1e-12);
    // The residual variance is 10 / 2, and two rows have x = 1.
    assertEquals(Math.sqrt(2.5), cells.number(3), 1e-12);
    IntStream.of(5, 7, 8, 9, 10).forEach(cell -> assertEquals(Double.NaN, cells.number(cell), 0));
    assertEquals(1, driver.getCounters().findCounter(PredictCounter.ROWS_PREDICTED).getValue());
    assertEquals(1, driver.getCounters().findCounter(PredictCounter.ROWS_MISSING_VALUE).getValue());
  }
}
