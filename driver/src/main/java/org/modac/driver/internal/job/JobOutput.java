package org.modac.driver.internal.job;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.BytesWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.SequenceFile;
import org.modac.tasks.internal.task.Parcel;
import org.modac.tasks.internal.task.PartName;

/** Finds the files that a job wrote, whatever its committer has added to their names. */
public final class JobOutput {
  private JobOutput() {}

  /** Returns the files by their numbers. */
  public static SortedMap<Integer, Path> parts(Configuration conf, Path folder) throws IOException {
    SortedMap<Integer, Path> parts = new TreeMap<>();
    for (FileStatus file : folder.getFileSystem(conf).listStatus(folder, PartName::matches)) {
      Path twin = parts.put(PartName.number(file.getPath()), file.getPath());
      if (twin != null) {
        throw new IOException("Two attempts of a task left " + twin + " and " + file.getPath());
      }
    }
    return parts;
  }

  /** Reads the parcel that a job's only reducer wrote to a sequence file, if it wrote one. */
  public static <T> Optional<T> parcel(Configuration conf, Path folder, Class<T> type)
      throws IOException {
    Path file = parts(conf, folder).get(0);
    if (file == null) {
      throw new IOException("The job's committer left no file in " + folder);
    }
    try (SequenceFile.Reader reader =
        new SequenceFile.Reader(conf, SequenceFile.Reader.file(file))) {
      BytesWritable parcel = new BytesWritable();
      return reader.next(NullWritable.get(), parcel)
          ? Optional.of(
              Parcel.read(new ByteArrayInputStream(parcel.getBytes(), 0, parcel.getLength()), type))
          : Optional.empty();
    }
  }
}
