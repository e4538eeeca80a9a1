package org.modac.driver.internal.pass;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.modac.solver.ModacException;

/** The size and time of every input file, by which a change between passes is noticed. */
public final class InputStamp {
  private final SortedMap<String, String> stamps = new TreeMap<>();
  private final List<FileStatus> files;

  public InputStamp(List<FileStatus> files) {
    this.files = files;
    files.forEach(file -> stamps.put(file.getPath().toString(), stamp(file)));
  }

  private static String stamp(FileStatus file) {
    return file.getLen() + "@" + file.getModificationTime();
  }

  /**
   * Looks at the files again. Files added since do not matter, because no pass reads them.
   *
   * @throws ModacException naming the first one that has changed or gone
   */
  public void verify(Configuration conf) throws IOException {
    Map<String, String> now = new HashMap<>();
    for (Path folder :
        files.stream().map(file -> file.getPath().getParent()).collect(Collectors.toSet())) {
      try {
        for (FileStatus file : folder.getFileSystem(conf).listStatus(folder)) {
          now.put(file.getPath().toString(), stamp(file));
        }
      } catch (FileNotFoundException gone) {
        throw changed(folder + " was removed");
      }
    }
    for (FileStatus file : files) {
      String name = file.getPath().toString();
      if (!now.containsKey(name)) {
        throw changed(name + " was removed");
      }
      if (!stamp(file).equals(now.get(name)) && !isUnchangedAlone(conf, file)) {
        throw changed(name + " was changed");
      }
    }
  }

  /**
   * Asks for the file by its name, as the first look did if the user named it. An object store may
   * then give another time than in a listing, such as one in whole seconds.
   */
  private static boolean isUnchangedAlone(Configuration conf, FileStatus file) throws IOException {
    Path path = file.getPath();
    try {
      return stamp(file).equals(stamp(path.getFileSystem(conf).getFileStatus(path)));
    } catch (FileNotFoundException gone) {
      throw changed(path + " was removed");
    }
  }

  static ModacException changed(String what) {
    return new ModacException(
        "The input changed during the fit: "
            + what
            + "; run it again when nothing is writing to the input.");
  }

  /** Returns a digest that differs if any file does. */
  public String digest() {
    return DigestUtils.sha256Hex(stamps.toString());
  }
}
