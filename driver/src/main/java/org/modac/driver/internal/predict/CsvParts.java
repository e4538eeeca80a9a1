package org.modac.driver.internal.predict;

import java.io.IOException;
import java.util.List;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.mapreduce.RecordWriter;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.apache.hadoop.mapreduce.lib.output.FileOutputFormat;
import org.modac.driver.internal.output.CsvTable;

/** Writes a task's rows, the header first, to a CSV file that is numbered by their key. */
public final class CsvParts extends FileOutputFormat<IntWritable, List<List<Object>>> {
  @Override
  public RecordWriter<IntWritable, List<List<Object>>> getRecordWriter(TaskAttemptContext task)
      throws IOException {
    Path folder = getDefaultWorkFile(task, "").getParent();
    FileSystem files = folder.getFileSystem(task.getConfiguration());
    return new RecordWriter<>() {
      private CsvTable table;

      @Override
      public void write(IntWritable split, List<List<Object>> rows) throws IOException {
        for (List<Object> cells : rows) {
          writeRow(split, cells);
        }
      }

      private void writeRow(IntWritable split, List<Object> cells) throws IOException {
        if (table == null) {
          table =
              new CsvTable(
                  files.create(new Path(folder, "part-" + split)),
                  cells.stream().map(String::valueOf).toArray(String[]::new));
        } else {
          table.row(cells.toArray());
        }
      }

      @Override
      public void close(TaskAttemptContext context) throws IOException {
        if (table != null) {
          table.close();
        }
      }
    };
  }
}
