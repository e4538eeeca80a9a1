package org.modac.mapper.internal.pass;

import java.io.Closeable;
import java.io.IOException;
import java.io.Serializable;
import java.net.URI;
import java.util.BitSet;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.modac.solver.internal.block.Block;
import org.modac.tasks.internal.blocks.BlockFiles;
import org.modac.tasks.internal.task.PartName;

/**
 * A binary copy of the encoded rows, which the first pass leaves so that later passes need not
 * parse the input again. It is only a shortcut: one that outgrows its room is given up.
 */
public final class RowCopy implements Serializable {
  private static final long serialVersionUID = 1L;

  /** A larger copy would leave the operating system's cache, and then be slower than parsing. */
  private static final long MAX_BYTES = 2L << 30;

  private static final int STRATA_PER_SLICE = 8;

  /** Each slice lists its levels and has a summary over them. This many rows outweigh that. */
  private static final int ROWS_PER_LEVEL = 256;

  /** No slice is lengthened for its levels beyond this many values, or 4 MB. */
  private static final int MAX_ENTRIES = 1 << 19;

  private final String folder;
  private final int parts;
  private final long bytesPerPart;

  private RowCopy(String folder, int parts, long bytesPerPart) {
    this.folder = folder;
    this.parts = parts;
    this.bytesPerPart = bytesPerPart;
  }

  /** Returns a copy in the folder, if that is on a local disk with room to spare for it. */
  public static Optional<RowCopy> onLocalDisk(
      Configuration conf, Path folder, long inputBytes, int splits) throws IOException {
    FileSystem files = folder.getFileSystem(conf);
    if (!"file".equals(files.getUri().getScheme())) {
      return Optional.empty();
    }
    long room = Math.min(MAX_BYTES, files.getStatus(folder.getParent()).getRemaining() / 4);
    return inputBytes > room || splits == 0
        ? Optional.empty()
        : Optional.of(
            new RowCopy(files.makeQualified(folder).toUri().toString(), splits, room / splits));
  }

  /** Returns a copy on a cluster, if the input is no larger than this. */
  public static Optional<RowCopy> ifSmall(
      Configuration conf, Path folder, long inputBytes, int splits, long bytes) throws IOException {
    return inputBytes > bytes || splits == 0
        ? Optional.empty()
        : Optional.of(
            new RowCopy(
                folder.getFileSystem(conf).makeQualified(folder).toUri().toString(),
                splits,
                bytes));
  }

  /**
   * Returns the end of a slice that stays in the processor's cache. A slice costs a summary for
   * each of its strata, so where they are scattered it grows until each has enough rows to outweigh
   * that.
   */
  private static int endOfSlice(Block block, int first, int leastRows) {
    int last = Math.min(block.size, first + leastRows);
    if (block.strata == null) {
      return last;
    }
    BitSet seen = new BitSet();
    int strata = 0;
    int row = first;
    for (;
        row < block.size
            && (row < last || row - first < (long) strata * leastRows / STRATA_PER_SLICE);
        row++) {
      if (!seen.get(block.strata.codes[row])) {
        seen.set(block.strata.codes[row]);
        strata++;
      }
    }
    return row;
  }

  private Path folder() {
    return new Path(URI.create(folder));
  }

  /** Tells, after the pass, whether every split was copied. */
  public boolean isWhole(Configuration conf) throws IOException {
    FileSystem files = folder().getFileSystem(conf);
    return files.exists(folder()) && files.listStatus(folder(), PartName::matches).length == parts;
  }

  Part open(TaskAttemptContext task, int split) throws IOException {
    return new Part(
        task.getConfiguration(),
        new Path(folder(), "_" + task.getTaskAttemptID()),
        new Path(folder(), "part-" + split));
  }

  /**
   * The copy of one split. It gets its name once it is whole, since attempts can fail or run twice.
   */
  final class Part implements Closeable {
    private final FileSystem files;
    private final Path path;
    private final Path whole;
    private BlockFiles.Writing file;

    private Part(Configuration conf, Path path, Path whole) throws IOException {
      this.whole = whole;
      this.path = path;
      files = path.getFileSystem(conf);
      file = new BlockFiles.Writing(conf, path);
    }

    void add(Block block) throws IOException {
      int levels = block.coded.stream().mapToInt(term -> term.columns.size()).sum();
      int width = block.denseColumns.size();
      int rows =
          Math.max(
              Block.rowsForEvaluation(width + levels),
              Math.min(ROWS_PER_LEVEL * levels, MAX_ENTRIES / (width + block.coded.size())));
      for (int first = 0; first < block.size && file != null; ) {
        int last = endOfSlice(block, first, rows);
        file.add(block.slice(first, last));
        first = last;
        if (file.bytes() > bytesPerPart) {
          close();
          files.delete(path, false);
        }
      }
    }

    /**
     * Ends a split that was read to its end. If another attempt was first, its equal copy stays.
     */
    void finish() throws IOException {
      if (file != null) {
        close();
        if (!files.exists(whole)) {
          files.rename(path, whole);
        }
      }
    }

    @Override
    public void close() throws IOException {
      if (file != null) {
        file.close();
      }
      file = null;
    }
  }
}
