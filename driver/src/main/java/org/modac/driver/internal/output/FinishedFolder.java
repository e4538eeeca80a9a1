package org.modac.driver.internal.output;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.UUID;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileContext;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Options;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;

/** An output folder after its commit. */
public final class FinishedFolder {
  private final FileSystem fs;
  private final Path folder;

  public FinishedFolder(Configuration conf, Path folder) throws IOException {
    fs = OutputFolder.forWriting(conf, folder);
    this.folder = fs.makeQualified(folder);
  }

  public InputStream open(String name) throws IOException {
    return fs.open(new Path(folder, name));
  }

  public boolean has(String name) throws IOException {
    return fs.exists(new Path(folder, name));
  }

  /** Replaces or adds one file in a single step, and leaves the folder open to --overwrite. */
  public void put(String name, byte[] content) throws IOException {
    if (has(Manifest.NAME)) {
      String manifest;
      try (InputStream in = open(Manifest.NAME)) {
        manifest = new String(in.readAllBytes(), StandardCharsets.UTF_8);
      }
      if (manifest.startsWith(Manifest.HEADING) && manifest.lines().noneMatch(name::equals)) {
        replace(Manifest.NAME, (manifest + name + "\n").getBytes(StandardCharsets.UTF_8));
      }
    }
    replace(name, content);
  }

  private void replace(String name, byte[] content) throws IOException {
    Path target = new Path(folder, name);
    if (!Replacement.renamesAtomically(folder)) {
      // An object appears whole when it is closed, whereas a rename would delete the old one first.
      try (OutputStream out = fs.create(target)) {
        out.write(content);
      }
      return;
    }
    Path draft = new Path(folder, "." + name + "." + UUID.randomUUID());
    try {
      try (OutputStream out = Umask.create(fs, draft)) {
        out.write(content);
      }
      if (fs instanceof RawLocalFileSystem) {
        Replacement.move(fs, draft, target);
        // A folder that was fetched from a cluster may hold the old file's checksum.
        fs.delete(new Path(folder, "." + name + ".crc"), false);
      } else {
        FileContext.getFileContext(fs.getUri(), fs.getConf())
            .rename(draft, target, Options.Rename.OVERWRITE);
      }
    } finally {
      fs.delete(draft, false);
    }
  }
}
