package org.modac.driver.internal.predict;

import java.io.IOException;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.mapreduce.RecordWriter;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.apache.hadoop.mapreduce.lib.output.FileOutputFormat;
import org.modac.driver.internal.output.CsvTable;
import org.modac.mapper.internal.predict.Cells;

/** Writes a task's rows, the header first, to a CSV file that is numbered by their key. */
public final class CsvParts extends FileOutputFormat<IntWritable, Cells> {
  @Override
  public RecordWriter<IntWritable, Cells> getRecordWriter(TaskAttemptContext task)
      throws IOException {
    Path folder = getDefaultWorkFile(task, "").getParent();
    FileSystem files = folder.getFileSystem(task.getConfiguration());
    return new RecordWriter<>() {
      private CsvTable table;

      @Override
      public void write(IntWritable split, Cells cells) throws IOException {
        if (table == null) {
          table =
              new CsvTable(
                  files.create(new Path(folder, "part-" + split)),
                  cells.header.toArray(new String[0]));
        }
        for (int cell = 0; cell < cells.size(); cell++) {
          if (cells.text(cell) == null) {
            table.addNumber(cells.number(cell));
          } else {
            table.addText(cells.text(cell));
          }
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
