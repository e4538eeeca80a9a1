package org.modac.driver.internal.output;

import java.io.IOException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.charset.StandardCharsets;
import java.util.UUID;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/**
 * The hidden folder beside an output folder in which its result is made. The name tells the output,
 * the host and the process, so that a later run can clear up after one that was killed.
 */
final class Scratch {
  private Scratch() {}

  /**
   * Creates a scratch folder in the nearest existing ancestor, so a failure leaves no new parents.
   */
  static Path create(FileSystem fs, Path output) throws IOException {
    Path scratch =
        new Path(
            home(fs, output),
            prefix(output) + ProcessHandle.current().pid() + "-" + UUID.randomUUID());
    if (!fs.mkdirs(scratch)) {
      throw new IOException("Cannot create " + scratch);
    }
    return scratch;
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
    // A task that is being killed may add a file while the first attempt is under way.
    for (int attempt = 0; attempt < 3 && fs.exists(scratch); attempt++) {
      fs.delete(scratch, true);
    }
  }

  /** Removes what dead processes of this host left for the same output. */
  static void sweep(FileSystem fs, Path output) throws IOException {
    Pattern name = Pattern.compile(Pattern.quote(prefix(output)) + "([0-9]{1,18})-[0-9a-f-]{36}");
    for (FileStatus entry :
        fs.listStatus(home(fs, output), path -> name.matcher(path.getName()).matches())) {
      long process = Long.parseLong(name.matcher(entry.getPath().getName()).replaceFirst("$1"));
      if (ProcessHandle.of(process).isEmpty()) {
        remove(fs, entry.getPath(), output);
      }
    }
  }

  private static Path home(FileSystem fs, Path output) throws IOException {
    Path folder = output.getParent();
    while (!folder.isRoot() && !fs.exists(folder)) {
      folder = folder.getParent();
    }
    return folder;
  }

  static String prefix(Path output) throws UnknownHostException {
    String place = InetAddress.getLocalHost().getHostName() + " " + output.toUri();
    return ".modac-"
        + UUID.nameUUIDFromBytes(place.getBytes(StandardCharsets.UTF_8)).toString().substring(24)
        + "-";
  }
}
