package org.modac.reducer.internal.fusion;

import static org.junit.Assert.assertArrayEquals;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import org.apache.avro.hadoop.io.AvroSerialization;
import org.apache.avro.mapred.AvroValue;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.BytesWritable;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.mrunit.mapreduce.ReduceDriver;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;
import org.modac.avro.internal.convert.SummaryRecords;
import org.modac.avro.internal.records.QuadraticRecord;
import org.modac.solver.internal.fusion.FusionPath;
import org.modac.solver.internal.strata.TwoStrata;
import org.modac.tasks.internal.task.Parcel;

public class FuseReducerTest {
  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  @Test
  public void pullsTwoMeansTogetherByThePenalty() throws IOException {
    TwoStrata example = new TwoStrata();
    ReduceDriver<IntWritable, AvroValue<QuadraticRecord>, NullWritable, BytesWritable> driver =
        ReduceDriver.newReduceDriver(new FuseReducer());
    Configuration conf = driver.getConfiguration();
    AvroSerialization.addToConfiguration(conf);
    AvroSerialization.setValueWriterSchema(conf, QuadraticRecord.getClassSchema());
    Parcel.send(conf, new Path(folder.getRoot().toURI().resolve("spec")), example.task);
    example.summaries.forEach(
        (label, summary) -> {
          int stratum = example.task.indexOf(label);
          driver.withInput(
              new IntWritable(stratum),
              List.of(
                  new AvroValue<>(
                      SummaryRecords.toRecord(example.task.prepare(stratum, summary)))));
        });
    FusionPath path =
        Parcel.read(
            new ByteArrayInputStream(driver.run().get(0).getSecond().copyBytes()),
            FusionPath.class);
    // Each mean moves by N·λ/(n·gap·range) = 6·4/(3·4·4).
    assertArrayEquals(new double[] {2.5, 5.5}, path.estimate(), 1e-8);
  }
}
