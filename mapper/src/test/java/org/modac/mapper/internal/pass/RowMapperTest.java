package org.modac.mapper.internal.pass;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.BytesWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.mrunit.mapreduce.MapDriver;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;
import org.modac.avro.internal.blocks.Batch;
import org.modac.avro.internal.task.Parcel;
import org.modac.mapper.internal.encode.BadRows;
import org.modac.solver.internal.repeated.SubjectRows;

public class RowMapperTest {
  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  @Test
  public void keysSortEachSubjectsRowsByTimeAndSendThemToOneTask() throws IOException {
    SubjectRows rows = new SubjectRows();
    MapDriver<NullWritable, Batch, BytesWritable, BytesWritable> driver =
        MapDriver.newMapDriver(new RowMapper());
    Parcel.send(
        driver.getConfiguration(),
        new Path(folder.getRoot().toURI().resolve("spec")),
        new PassSpec(null, BadRows.FAIL, 5, 1 << 20, rows.order));
    var output =
        new ArrayList<>(
            driver.withInput(NullWritable.get(), new Batch(0, rows.frame.block(0, 5), null)).run());
    assertEquals(
        new RowMapper.ByPosition().getPartition(output.get(0).getFirst(), null, 1000),
        new RowMapper.ByPosition().getPartition(output.get(4).getFirst(), null, 1000));
    output.sort(Comparator.comparing(pair -> pair.getFirst()));
    String responses =
        output.stream()
            .map(pair -> "" + (int) ByteBuffer.wrap(pair.getSecond().getBytes()).getDouble())
            .collect(Collectors.joining());
    assertTrue(responses, Set.of("35142", "42351").contains(responses));
  }
}
