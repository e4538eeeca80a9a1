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
   * On an object store it is in the parent, where the next run looks after a broken commit.
   */
  static Path create(FileSystem fs, Path output) throws IOException {
    Path scratch = new Path(home(fs, output), names(output).next());
    Umask.mkdirs(fs, scratch);
    return scratch;
  }

  static Path work(Path scratch) {
    return new Path(scratch, "work");
  }

  /** Removes a scratch folder, after putting back an earlier result that nothing has replaced. */
  static void remove(FileSystem fs, Path scratch, Path output) throws IOException {
    new Replacement(fs, scratch, output).settle();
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
    Path home = home(fs, output);
    if (!fs.exists(home)) {
      return;
    }
    for (FileStatus entry : fs.listStatus(home, path -> names.isAbandoned(path.getName()))) {
      JobNote.killJob(conf, work(entry.getPath()));
      remove(fs, entry.getPath(), output);
    }
  }

  private static Path home(FileSystem fs, Path output) throws IOException {
    Path folder = output.getParent();
    while (Replacement.renamesAtomically(output) && !folder.isRoot() && !fs.exists(folder)) {
      folder = folder.getParent();
    }
    return folder;
  }

  static ProcessNames names(Path output) throws UnknownHostException {
    return new ProcessNames(".modac-", output.toUri().toString());
  }
}
