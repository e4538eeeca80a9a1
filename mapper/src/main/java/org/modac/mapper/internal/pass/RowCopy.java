package org.modac.mapper.internal.pass;

import java.io.Closeable;
import java.io.IOException;
import java.io.Serializable;
import java.net.URI;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.modac.solver.internal.block.Block;
import org.modac.tasks.internal.blocks.BlockFiles;

/**
 * A binary copy of the encoded rows, which the first pass of a local fit leaves so that later
 * passes need not parse the input again. It is only a shortcut: one that outgrows its room is given
 * up.
 */
public final class RowCopy implements Serializable {
  private static final long serialVersionUID = 1L;

  /** A larger copy would leave the operating system's cache, and then be slower than parsing. */
  private static final long MAX_BYTES = 2L << 30;

  private final String folder;
  private final int parts;
  private final long bytesPerPart;

  private RowCopy(String folder, int parts, long bytesPerPart) {
    this.folder = folder;
    this.parts = parts;
    this.bytesPerPart = bytesPerPart;
  }

  /** Returns a copy in the folder, if that is on a local disk with room to spare for it. */
  public static Optional<RowCopy> ifWorthwhile(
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

  private Path folder() {
    return new Path(URI.create(folder));
  }

  /** Tells, after the pass, whether every split was copied. */
  public boolean isWhole(Configuration conf) throws IOException {
    return folder().getFileSystem(conf).listStatus(folder()).length == parts;
  }

  Part open(Configuration conf, int split) throws IOException {
    return new Part(conf, new Path(folder(), "part-" + split));
  }

  /** The copy of one split. */
  final class Part implements Closeable {
    private final FileSystem files;
    private final Path path;
    private BlockFiles.Writing file;

    private Part(Configuration conf, Path path) throws IOException {
      this.path = path;
      files = path.getFileSystem(conf);
      file = new BlockFiles.Writing(conf, path);
    }

    void add(Block block) throws IOException {
      int columns =
          block.denseColumns.size()
              + block.coded.stream().mapToInt(term -> term.columns.size()).sum();
      // Every block costs a summary for each of its strata, so small blocks would slow a pass.
      int rows = block.strata == null ? Block.rowsForEvaluation(columns) : block.size;
      for (int first = 0; first < block.size && file != null; first += rows) {
        file.add(block.slice(first, Math.min(block.size, first + rows)));
        if (file.bytes() > bytesPerPart) {
          close();
          files.delete(path, false);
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
