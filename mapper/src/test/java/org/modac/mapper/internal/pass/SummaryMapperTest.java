package org.modac.mapper.internal.pass;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.avro.hadoop.io.AvroSerialization;
import org.apache.avro.mapred.AvroValue;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.mrunit.mapreduce.MapDriver;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;
import org.modac.avro.internal.convert.SummaryRecords;
import org.modac.avro.internal.records.PassRecord;
import org.modac.avro.internal.records.TallyRecord;
import org.modac.formula.internal.encode.BadRows;
import org.modac.formula.internal.encode.BlockReader;
import org.modac.formula.internal.encode.Encoding;
import org.modac.formula.internal.encode.MemoryCatalog;
import org.modac.solver.internal.fit.FitOptions;
import org.modac.solver.internal.fit.Fitter;
import org.modac.solver.internal.fit.Refine;
import org.modac.solver.internal.glm.Family;
import org.modac.solver.internal.lasso.LassoOptions;
import org.modac.solver.internal.memory.Frame;
import org.modac.solver.internal.model.Families;
import org.modac.solver.internal.model.Model;
import org.modac.solver.internal.pass.PassPlan;
import org.modac.solver.internal.summary.BlockSummary;
import org.modac.solver.internal.summary.Margin;
import org.modac.solver.internal.summary.Summary;
import org.modac.solver.internal.summary.Total;
import org.modac.tasks.internal.blocks.Batch;
import org.modac.tasks.internal.task.Parcel;
import org.modac.tasks.internal.task.RowCounter;
import org.modac.tasks.internal.task.SummaryKey;

public class SummaryMapperTest {
  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  private static final TallyRecord TALLY = new TallyRecord(6L, 1L, 0L, List.of(), 0L, 0L);

  private MapDriver<NullWritable, Batch, SummaryKey, AvroValue<PassRecord>> driver(
      String formula, long heapBytes) throws IOException {
    MapDriver<NullWritable, Batch, SummaryKey, AvroValue<PassRecord>> driver =
        MapDriver.newMapDriver(new SummaryMapper());
    Configuration conf = driver.getConfiguration();
    AvroSerialization.addToConfiguration(conf);
    AvroSerialization.setValueWriterSchema(conf, PassRecord.getClassSchema());
    Family family = Families.named("gaussian");
    Encoding encoding =
        Encoding.bind(Model.builder().formula(formula).build(), MemoryCatalog.of("y,x,g", "1,2,a"));
    PassPlan plan =
        Fitter.firstPass(
            new FitOptions(
                family, LassoOptions.withDefaults(), BlockSummary.Covariance.MODEL, Refine.AUTO));
    Parcel.send(
        conf,
        new Path(folder.getRoot().toURI().resolve("spec")),
        new PassSpec(encoding, BadRows.FAIL, 3, heapBytes, plan));
    return driver;
  }

  private MapDriver<NullWritable, Batch, SummaryKey, AvroValue<PassRecord>> driver(long heapBytes)
      throws IOException {
    Frame rows =
        new Frame(new double[] {1, 2, 4, 3, 5})
            .number("x", new double[] {0, 1, 2, 3, 4})
            .factor("g", new String[] {"a", "a", "b", "c", "c"});
    return driver("y ~ x + g", heapBytes)
        .withInput(NullWritable.get(), new Batch(7, rows.block(0, 3), null))
        .withInput(NullWritable.get(), new Batch(7, rows.block(3, 5), null))
        .withInput(NullWritable.get(), new Batch(7, null, TALLY));
  }

  @Test
  public void mergesItsBlocksIntoOneSummaryOfSums() throws IOException {
    var driver = driver(1 << 20);
    var output = driver.run();
    assertEquals(2, output.size());
    assertEquals(new SummaryKey("", 7, 0), output.get(0).getFirst());
    assertEquals(TALLY, output.get(1).getSecond().datum().getTally());
    assertEquals(2, driver.getCounters().findCounter(RowCounter.BLOCKS).getValue());

    Summary summary = SummaryRecords.fromRecord(output.get(0).getSecond().datum().getSummary());
    summary.shiftTo(Map.of("x", 0.0));
    summary.moveTo(new double[5]);
    // The columns are 1, x, a, b, c. At zero the score is X'y and the deviance y'y.
    assertArrayEquals(new double[] {15, 39, 3, 4, 8}, summary.get(Margin.SCORE), 1e-12);
    assertArrayEquals(new double[] {10, 30}, summary.information()[1], 1e-12);
    assertArrayEquals(new double[] {2, 7, 0, 0, 2}, summary.information()[4], 1e-12);
    assertEquals(55, summary.get(Total.DEVIANCE), 1e-12);
  }

  @Test
  public void emitsASummaryForEachGroupWithTheColumnsThatAreOnlyRandom() throws IOException {
    String formula = "y ~ (x | g)";
    MemoryCatalog table =
        MemoryCatalog.of("y,x,g", "1,0,a", "2,1,b", "9,9,NA", "4,2,a", "3,5,b", "5,4,a");
    Encoding encoding = Encoding.bind(Model.builder().formula(formula).build(), table);
    BlockReader reader =
        new BlockReader(encoding, table.rows(encoding.fields()), 9, Long.MAX_VALUE, BadRows.FAIL);
    Map<String, Summary> sums = new TreeMap<>();
    for (var pair :
        driver(formula, 1 << 20)
            .withInput(NullWritable.get(), new Batch(7, reader.next(), null))
            .withInput(NullWritable.get(), new Batch(7, null, TALLY))
            .run()) {
      var record = pair.getSecond().datum().getSummary();
      if (record != null) {
        Summary summary = SummaryRecords.fromRecord(record);
        summary.shiftTo(Map.of("x", 0.0));
        sums.put(record.getStratum(), summary);
      }
    }
    // The second row of X'X holds the sums of x and of its square.
    assertArrayEquals(new double[] {6, 20}, sums.get("a").information()[1], 1e-12);
    assertArrayEquals(new double[] {6, 26}, sums.get("b").information()[1], 1e-12);
  }

  @Test
  public void emitsEarlyWhenItsHeapIsFull() throws IOException {
    var output = driver(8).run();
    assertEquals(3, output.size());
    assertEquals(3, output.get(0).getSecond().datum().getSummary().getTotals().get("rows"), 0);
    assertEquals(2, output.get(1).getSecond().datum().getSummary().getTotals().get("rows"), 0);
  }
}
