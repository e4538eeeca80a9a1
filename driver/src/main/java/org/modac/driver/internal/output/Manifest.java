package org.modac.driver.internal.output;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.modac.solver.ModacException;

/** The content of _SUCCESS: the files that this program wrote, and may therefore replace. */
final class Manifest {
  static final String NAME = "_SUCCESS";
  static final String HEADING = "Written by modac:\n";

  private Manifest() {}

  /** Writes the list of a folder's files. */
  static void write(FileSystem fs, Path folder, Path manifest) throws IOException {
    String text =
        HEADING + files(fs, folder).stream().map(name -> name + "\n").collect(Collectors.joining());
    try (OutputStream out = Umask.create(fs, manifest)) {
      out.write(text.getBytes(StandardCharsets.UTF_8));
    }
  }

  /** Returns the names in a list that {@link #write} wrote. */
  static List<String> listed(FileSystem fs, Path manifest) throws IOException {
    return read(fs, manifest).lines().skip(1).collect(Collectors.toList());
  }

  private static String read(FileSystem fs, Path manifest) throws IOException {
    try (InputStream in = fs.open(manifest)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  /** Refuses a folder that holds any file which this program did not write. */
  static void requireOwn(FileSystem fs, Path folder, Path shown) throws IOException {
    Set<String> foreign = files(fs, folder);
    if (foreign.isEmpty()) {
      return;
    }
    String text = foreign.remove(NAME) ? read(fs, new Path(folder, NAME)) : "";
    if (!text.startsWith(HEADING)) {
      throw new ModacException(
          "The folder "
              + shown
              + " was not written by modac, so --overwrite will not replace it; choose another"
              + " --output.");
    }
    text.substring(HEADING.length()).lines().forEach(foreign::remove);
    if (!foreign.isEmpty()) {
      throw new ModacException(
          "The folder "
              + shown
              + " holds "
              + foreign.iterator().next()
              + ", which modac did not write and --overwrite would delete; move it, or choose"
              + " another --output.");
    }
  }

  private static Set<String> files(FileSystem fs, Path folder) throws IOException {
    Set<String> names = new TreeSet<>();
    for (FileStatus entry : fs.listStatus(folder)) {
      String name = entry.getPath().getName();
      if (entry.isDirectory()) {
        files(fs, entry.getPath()).forEach(inner -> names.add(name + "/" + inner));
      } else if (!name.matches("\\..*\\.crc|\\.DS_Store")) {
        names.add(name);
      }
    }
    return names;
  }
}
