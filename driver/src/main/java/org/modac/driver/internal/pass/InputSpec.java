package org.modac.driver.internal.pass;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.modac.driver.internal.job.JobRunner;
import org.modac.mapper.internal.encode.BadRows;
import org.modac.mapper.internal.table.ReadOptions;
import org.modac.mapper.internal.table.Table;

/** Where the rows are, and how they are read and cut. */
public final class InputSpec {
  private static final long SMALLEST_LOCAL_SPLIT = 4L << 20;
  private static final long LARGEST_LOCAL_SPLIT = 1L << 30;

  /** What a pass may shuffle to its one reducer, which adds about a hundred megabytes a second. */
  private static final double SHUFFLE_BYTES = 2e9;

  private static final int FEWEST_SPLITS = 1000;
  private static final int MOST_SPLITS = 20_000;

  public final List<String> paths;
  public final ReadOptions read;
  public final BadRows badRows;
  final int blockRows;
  private final OptionalLong splitBytes;

  public InputSpec(
      List<String> paths,
      ReadOptions read,
      BadRows badRows,
      OptionalLong splitBytes,
      int blockRows) {
    this.paths = List.copyOf(paths);
    this.read = read;
    this.badRows = badRows;
    this.splitBytes = splitBytes;
    this.blockRows = blockRows;
  }

  /** Returns the paths in a form that means the same from any folder. */
  public List<String> absolutePaths(Configuration conf) throws IOException {
    List<String> absolute = new ArrayList<>();
    for (String path : paths) {
      absolute.add(new Path(path).getFileSystem(conf).makeQualified(new Path(path)).toString());
    }
    return absolute;
  }

  /** Returns the user's split size; else an equal share for each core, or the site's size. */
  public long splitBytes(Configuration conf, JobRunner runner, Table table, int terms) {
    if (splitBytes.isPresent()) {
      return splitBytes.getAsLong();
    }
    long shares =
        runner.parallelism() * (1 + table.bytes() / (runner.parallelism() * LARGEST_LOCAL_SPLIT));
    long natural =
        runner.isLocal()
            ? Math.max(SMALLEST_LOCAL_SPLIT, table.bytes() / shares + 1)
            : Math.max(
                SMALLEST_LOCAL_SPLIT,
                Math.max(table.files().get(0).getBlockSize(), table.bytes() / mostSplits(terms)));
    return Math.max(
        conf.getLong("mapreduce.input.fileinputformat.split.minsize", 1),
        conf.getLong("mapreduce.input.fileinputformat.split.maxsize", natural));
  }

  /**
   * A map task merges its blocks' summaries, so larger splits keep a huge input off the reducer.
   */
  static long mostSplits(int terms) {
    return Math.max(
        FEWEST_SPLITS, Math.min(MOST_SPLITS, (long) (SHUFFLE_BYTES / (4.0 * terms * terms + 1))));
  }
}
