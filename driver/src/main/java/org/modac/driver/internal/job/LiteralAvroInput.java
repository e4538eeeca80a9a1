package org.modac.driver.internal.job;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.avro.mapreduce.AvroKeyInputFormat;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapreduce.JobContext;

/** Reads Avro files by their exact names, which Hadoop would take for globs and fail on a colon. */
public final class LiteralAvroInput<T> extends AvroKeyInputFormat<T> {
  @Override
  protected List<FileStatus> listStatus(JobContext job) throws IOException {
    List<FileStatus> files = new ArrayList<>();
    for (Path file : getInputPaths(job)) {
      files.add(file.getFileSystem(job.getConfiguration()).getFileStatus(file));
    }
    return files;
  }
}
