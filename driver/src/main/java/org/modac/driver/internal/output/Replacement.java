package org.modac.driver.internal.output;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.StandardCopyOption;
import java.util.Set;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.modac.solver.ModacException;

/**
 * Puts a result in the place of an earlier one, so that the earlier one can be put back wherever
 * the process is killed, even while it is being put back.
 *
 * <p>An object store renames a folder by copying and deleting its files, so either name may be left
 * with only some of them. There _SUCCESS moves on its own, out of the output first and into it
 * last, and an output that has one is whole. While a _SUCCESS waits in the scratch folder, it tells
 * what must be undone.
 */
final class Replacement {
  private static final Set<String> ATOMIC_RENAME =
      Set.of("file", "hdfs", "viewfs", "webhdfs", "swebhdfs");

  private final FileSystem fs;
  private final Path output;
  private final Path success;

  /** Where the earlier result waits while the new one moves in. */
  private final Path previous;

  /** The earlier _SUCCESS: some of its files may be in {@link #previous}. */
  private final Path outgoing;

  /** The new _SUCCESS: the earlier files have all left, and some of its own may have arrived. */
  private final Path incoming;

  Replacement(FileSystem fs, Path scratch, Path output) {
    this.fs = fs;
    this.output = output;
    success = new Path(output, Manifest.NAME);
    previous = new Path(scratch, "previous");
    outgoing = new Path(scratch, "outgoing");
    incoming = new Path(scratch, "incoming");
  }

  static boolean renamesAtomically(Path qualified) {
    return ATOMIC_RENAME.contains(qualified.toUri().getScheme());
  }

  /** Moves a folder of files to the output, and lists them in _SUCCESS. */
  void moveIn(Path result) throws IOException {
    if (renamesAtomically(output)) {
      Manifest.write(fs, result, new Path(result, Manifest.NAME));
      moveIfPresent(output, previous);
      move(fs, result, output);
    } else {
      moveIfPresent(success, outgoing);
      moveIfPresent(output, previous);
      Manifest.write(fs, result, incoming);
      move(fs, result, output);
      move(fs, incoming, success);
    }
  }

  /** Puts back an earlier result that no whole one has replaced. The scratch folder may then go. */
  void settle() throws IOException {
    if (fs.exists(incoming)) {
      if (!fs.exists(success)) {
        removeArrivals();
      }
      delete(incoming);
    }
    boolean movedFileByFile = fs.exists(outgoing);
    boolean movedWhole = fs.exists(new Path(previous, Manifest.NAME));
    try {
      if (movedFileByFile) {
        if (!fs.exists(success)) {
          restoreFiles();
        }
        delete(outgoing);
      } else if (movedWhole && !fs.exists(output)) {
        move(fs, previous, output);
      }
    } catch (IOException e) {
      throw new ModacException(
          "The earlier result could not be put back from "
              + previous
              + "; run the command again on this host.",
          e);
    }
  }

  private void removeArrivals() throws IOException {
    for (String name : Manifest.listed(fs, incoming)) {
      delete(new Path(output, name));
    }
    if (fs.exists(output) && fs.listStatus(output).length == 0) {
      delete(output);
    }
  }

  private void restoreFiles() throws IOException {
    for (String name : Manifest.listed(fs, outgoing)) {
      Path file = new Path(output, name);
      if (!fs.exists(file)) {
        fs.mkdirs(file.getParent());
        moveIfPresent(new Path(previous, name), file);
      }
    }
    fs.mkdirs(output);
    move(fs, outgoing, success);
  }

  private void delete(Path path) throws IOException {
    if (!fs.delete(path, false) && fs.exists(path)) {
      throw new IOException("Cannot delete " + path);
    }
  }

  private void moveIfPresent(Path from, Path to) throws IOException {
    if (fs.exists(from)) {
      move(fs, from, to);
    }
  }

  static void move(FileSystem fs, Path from, Path to) throws IOException {
    if (fs instanceof RawLocalFileSystem) {
      // Hadoop would fall back to copying, into the target if another run has just made it.
      RawLocalFileSystem local = (RawLocalFileSystem) fs;
      Files.move(
          local.pathToFile(from).toPath(),
          local.pathToFile(to).toPath(),
          StandardCopyOption.ATOMIC_MOVE);
    } else if (!fs.rename(from, to)) {
      throw new IOException("Cannot move " + from + " to " + to);
    }
  }
}
