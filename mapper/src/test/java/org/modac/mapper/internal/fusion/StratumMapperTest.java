package org.modac.mapper.internal.fusion;

import static org.junit.Assert.assertEquals;

import java.io.IOException;
import java.util.List;
import org.apache.avro.hadoop.io.AvroSerialization;
import org.apache.avro.mapred.AvroKey;
import org.apache.avro.mapred.AvroValue;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.mrunit.mapreduce.MapDriver;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;
import org.modac.avro.internal.convert.SummaryRecords;
import org.modac.avro.internal.records.QuadraticRecord;
import org.modac.avro.internal.records.SummaryRecord;
import org.modac.solver.internal.estimate.Quadratic;
import org.modac.solver.internal.strata.TwoStrata;
import org.modac.tasks.internal.task.Parcel;

public class StratumMapperTest {
  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  @Test
  public void emitsEachKnownStratumsQuadraticUnderItsPlace() throws IOException {
    TwoStrata example = new TwoStrata();
    MapDriver<AvroKey<SummaryRecord>, NullWritable, IntWritable, AvroValue<QuadraticRecord>>
        driver = MapDriver.newMapDriver(new StratumMapper());
    Configuration conf = driver.getConfiguration();
    AvroSerialization.addToConfiguration(conf);
    AvroSerialization.setKeyWriterSchema(conf, SummaryRecord.getClassSchema());
    AvroSerialization.setValueWriterSchema(conf, QuadraticRecord.getClassSchema());
    Parcel.send(conf, new Path(folder.getRoot().toURI().resolve("spec")), example.task);
    for (String label : List.of("b", "stranger")) {
      driver.addInput(
          new AvroKey<>(SummaryRecords.toRecord(label, example.summaries.get("b"))),
          NullWritable.get());
    }
    var output = driver.run();
    assertEquals(1, output.size());
    assertEquals(1, output.get(0).getFirst().get());
    Quadratic quadratic = SummaryRecords.fromRecord(output.get(0).getSecond().datum());
    assertEquals(3, quadratic.information[0][0], 1e-12);
    assertEquals(2, quadratic.devianceAt(new double[] {6}), 1e-12);
  }
}
