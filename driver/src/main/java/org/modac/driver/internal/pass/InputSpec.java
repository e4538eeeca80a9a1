package org.modac.driver.internal.pass;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.modac.driver.internal.job.JobRunner;
import org.modac.formula.internal.encode.BadRows;
import org.modac.table.internal.input.Table;
import org.modac.table.internal.input.TableSplit;
import org.modac.table.internal.rows.ReadOptions;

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
  public long splitBytes(Configuration conf, JobRunner runner, Table table, int terms)
      throws IOException {
    if (splitBytes.isPresent()) {
      return splitBytes.getAsLong();
    }

    long natural =
        runner.isLocal()
            ? balanced(table, runner.parallelism())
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

  /** Returns the size, among a few, at which the cores finish first. Files seldom cut evenly. */
  private static long balanced(Table table, int cores) throws IOException {
    long fewest = 1 + table.bytes() / (cores * LARGEST_LOCAL_SPLIT);
    long best = 0;
    long earliest = Long.MAX_VALUE;
    for (long rounds = fewest; rounds < fewest + 4; rounds++) {
      long size = Math.max(SMALLEST_LOCAL_SPLIT, (long) (1.02 * table.bytes() / (cores * rounds)));
      long[] busy = new long[cores];
      // Hadoop starts the longest first, and starting one costs about as much as a small one.
      for (long length :
          table.splits(size).stream()
              .map(TableSplit::getLength)
              .sorted(Comparator.reverseOrder())
              .collect(Collectors.toList())) {
        busy[0] += length + SMALLEST_LOCAL_SPLIT;
        Arrays.sort(busy);
      }
      if (busy[cores - 1] < earliest) {
        earliest = busy[cores - 1];
        best = size;
      }
      if (size == SMALLEST_LOCAL_SPLIT) {
        break;
      }
    }
    return best;
  }
}
