package org.modac.driver.internal.output;

import java.io.IOException;
import java.net.UnknownHostException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/** The hidden folder beside an output folder in which its result is made. */
final class Scratch {
  private Scratch() {}

  /**
   * Creates a scratch folder in the nearest existing ancestor, so a failure leaves no new parents.
   */
  static Path create(FileSystem fs, Path output) throws IOException {
    Path scratch = new Path(home(fs, output), names(output).next());
    if (!fs.mkdirs(scratch)) {
      throw new IOException("Cannot create " + scratch);
    }
    return scratch;
  }

  static Path work(Path scratch) {
    return new Path(scratch, "work");
  }

  /** Where the earlier result waits while the new one moves in. */
  static Path previous(Path scratch) {
    return new Path(scratch, "previous");
  }

  /** Removes a scratch folder, after putting back an earlier result that nothing has replaced. */
  static void remove(FileSystem fs, Path scratch, Path output) throws IOException {
    Path previous = previous(scratch);
    if (fs.exists(previous) && !fs.exists(output) && !fs.rename(previous, output)) {
      throw new IOException("The earlier result could not be put back; it is in " + previous);
    }
    delete(fs, scratch);
  }

  static void delete(FileSystem fs, Path scratch) throws IOException {
    // A task that is being killed may add a file while the first attempt is under way.
    for (int attempt = 0; attempt < 3 && fs.exists(scratch); attempt++) {
      fs.delete(scratch, true);
    }
  }

  /** Removes what dead processes of this host left for the same output, their jobs included. */
  static void sweep(Configuration conf, FileSystem fs, Path output) throws IOException {
    ProcessNames names = names(output);
    for (FileStatus entry :
        fs.listStatus(home(fs, output), path -> names.isAbandoned(path.getName()))) {
      JobNote.killJob(conf, work(entry.getPath()));
      remove(fs, entry.getPath(), output);
    }
  }

  private static Path home(FileSystem fs, Path output) throws IOException {
    Path folder = output.getParent();
    while (!folder.isRoot() && !fs.exists(folder)) {
      folder = folder.getParent();
    }
    return folder;
  }

  static ProcessNames names(Path output) throws UnknownHostException {
    return new ProcessNames(".modac-", output.toUri().toString());
  }
}
