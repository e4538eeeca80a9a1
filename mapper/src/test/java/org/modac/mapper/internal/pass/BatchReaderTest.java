package org.modac.mapper.internal.pass;

import static org.junit.Assert.assertEquals;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.List;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapreduce.Counter;
import org.apache.hadoop.mapreduce.Counters;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.apache.hadoop.mapreduce.TaskAttemptID;
import org.apache.hadoop.mapreduce.task.TaskAttemptContextImpl;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;
import org.modac.formula.internal.encode.BadRows;
import org.modac.formula.internal.encode.Encoding;
import org.modac.solver.internal.model.Model;
import org.modac.table.internal.input.Table;
import org.modac.table.internal.input.TableSplit;
import org.modac.table.internal.rows.ReadOptions;
import org.modac.tasks.internal.task.Parcel;
import org.modac.tasks.internal.task.RowCounter;

public class BatchReaderTest {
  private static final int ROWS = 100_000;

  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  @Test
  public void progressIsTheShareOfTheSplitThatWasRead() throws IOException {
    File file = folder.newFile();
    write(Files.newOutputStream(file.toPath()));
    assertProgress(file, file.length() / 2 + 1, ROWS / 2, 0.01);
  }

  /** The decompressor and the scanner read ahead by their buffers. */
  @Test
  public void progressOfACompressedFileFollowsItsStoredBytes() throws IOException {
    File file = folder.newFile();
    write(new GZIPOutputStream(Files.newOutputStream(file.toPath())));
    assertProgress(file, file.length(), ROWS, 0.2);
  }

  private static void write(OutputStream out) throws IOException {
    Random random = new Random(1);
    StringBuilder text = new StringBuilder("y,x\n");
    for (int row = 0; row < ROWS; row++) {
      text.append(random.nextDouble()).append(',').append(random.nextDouble()).append('\n');
    }
    try (out) {
      out.write(text.toString().getBytes(StandardCharsets.UTF_8));
    }
  }

  private void assertProgress(File file, long splitBytes, double rowsPerSplit, double tolerance)
      throws IOException {
    Configuration conf = new Configuration();
    Table table = Table.open(conf, List.of(file.getPath()), ReadOptions.withDefaults());
    Encoding encoding = Encoding.bind(Model.builder().formula("y ~ x").build(), table);
    Parcel.send(
        conf,
        new Path(folder.getRoot().toURI().resolve("spec")),
        new PassSpec(encoding, BadRows.FAIL, 5000, 1 << 30, null));
    for (TableSplit split : table.splits(splitBytes)) {
      Counters counters = new Counters();
      TaskAttemptContext context =
          new TaskAttemptContextImpl(conf, new TaskAttemptID()) {
            @Override
            public Counter getCounter(Enum<?> name) {
              return counters.findCounter(name);
            }
          };
      try (BatchReader reader = new BatchReader()) {
        reader.initialize(split, context);
        assertEquals(0, reader.getProgress(), 0);
        while (reader.nextKeyValue()) {
          assertEquals(
              counters.findCounter(RowCounter.ROWS_READ).getValue() / rowsPerSplit,
              reader.getProgress(),
              tolerance);
        }
        assertEquals(1, reader.getProgress(), 0);
      }
    }
  }
}
