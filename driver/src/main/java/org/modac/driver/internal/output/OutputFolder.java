package org.modac.driver.internal.output;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.util.ShutdownHookManager;
import org.modac.solver.ModacException;

/**
 * An output folder that appears whole or not at all. Files are staged beside it and moved in by
 * {@link #commit}; closing it, or ending the JVM, removes everything else.
 */
public final class OutputFolder implements Closeable {
  /** A higher shutdown priority than Hadoop's own hook, which closes the file systems. */
  private static final int HOOK_PRIORITY = 50;

  /** What to do when the folder exists. */
  public enum Existing {
    REFUSE,
    REPLACE
  }

  private final FileSystem fs;
  private final Path shown;
  private final Path output;
  private final Existing existing;
  private final Path scratch;
  private final Runnable hook = this::discardAtExit;
  private FileSystem workFs;
  private Path work;
  private boolean closed;

  private OutputFolder(
      Configuration conf, FileSystem fs, Path shown, Path output, Existing existing)
      throws IOException {
    this.fs = fs;
    this.shown = shown;
    this.output = output;
    this.existing = existing;
    try {
      Scratch.sweep(conf, fs, output);
      requireFree();
      scratch = Scratch.create(fs, output);
      workFs = fs;
      work = Scratch.work(scratch);
    } catch (IOException e) {
      throw new ModacException(
          "The output folder "
              + shown
              + " cannot be created"
              + reason(e)
              + "; choose an --output inside a folder that you may write to.",
          e);
    }
  }

  /** What a remote file system said, such as that it lacks credentials. */
  private String reason(IOException e) {
    return fs instanceof RawLocalFileSystem || e.getMessage() == null
        ? ""
        : " (" + e.getMessage().lines().findFirst().orElse("") + ")";
  }

  /**
   * Checks that the output may be written, and prepares the scratch space.
   *
   * @param inputs files, folders or globs that the command reads; no folder that holds one is
   *     replaced
   */
  public static OutputFolder claim(
      Configuration conf, Path output, Existing existing, Path... inputs) throws IOException {
    FileSystem fs = forWriting(conf, output);
    Path real = resolve(fs, output);
    if (real.isRoot()) {
      throw new ModacException("The output cannot be the root folder; choose another --output.");
    }
    if (existing == Existing.REPLACE) {
      for (Path input : inputs) {
        requireOutside(conf, input, real, output);
      }
    }
    OutputFolder folder = new OutputFolder(conf, fs, output, real, existing);
    ShutdownHookManager.get().addShutdownHook(folder.hook, HOOK_PRIORITY, 30, TimeUnit.SECONDS);
    try {
      folder.prepare(conf);
    } catch (IOException | RuntimeException e) {
      folder.close();
      throw e;
    }
    return folder;
  }

  private synchronized void prepare(Configuration conf) throws IOException {
    // A cluster's tasks cannot reach the client's disk.
    if (fs instanceof RawLocalFileSystem
        && !conf.getTrimmed("mapreduce.framework.name", "local").equals("local")
        && !"file".equals(FileSystem.getDefaultUri(conf).getScheme())) {
      FileSystem shared = FileSystem.get(conf);
      Path standIn = new Path(shared.getHomeDirectory(), Integer.toHexString(output.hashCode()));
      Scratch.sweep(conf, shared, standIn);
      work = Scratch.work(Scratch.create(shared, standIn));
      workFs = shared;
    }
    workFs.mkdirs(work);
    Umask.mkdirs(fs, result());
  }

  /**
   * A scratch folder that tasks can reach. It is on the output's file system, unless that is the
   * local one and the jobs run on a cluster.
   */
  public synchronized Path work() {
    return work;
  }

  /** Where a file or folder of the result lies until the commit. */
  private Path staged(String name) {
    return new Path(result(), name);
  }

  public OutputStream create(String name) throws IOException {
    return Umask.create(fs, staged(name));
  }

  /** Reads back a file of the result, before the commit. */
  public InputStream open(String name) throws IOException {
    return fs.open(staged(name));
  }

  /** Makes a file in the {@link #work} folder a part of the result. */
  public void adopt(Path file, String name) throws IOException {
    if (workFs.equals(fs)) {
      Umask.move(fs, file, staged(name));
    } else {
      try (InputStream in = workFs.open(file);
          OutputStream out = create(name)) {
        in.transferTo(out);
      }
    }
  }

  /** Moves the result into place. _SUCCESS is never visible before the other files are. */
  public synchronized void commit() throws IOException {
    if (closed) {
      throw new ModacException("The run was interrupted; start it again.");
    }
    // The folder may have appeared, or gained files, while the jobs ran.
    requireFree();
    Umask.mkdirs(fs, output.getParent());
    new Replacement(fs, scratch, output).moveIn(result());
  }

  @Override
  public void close() throws IOException {
    discard();
    if (!ShutdownHookManager.get().isShutdownInProgress()) {
      ShutdownHookManager.get().removeShutdownHook(hook);
    }
  }

  private Path result() {
    return new Path(scratch, "result");
  }

  private synchronized void discard() throws IOException {
    closed = true;
    Scratch.remove(fs, scratch, output);
    Scratch.delete(workFs, work.getParent());
  }

  private void discardAtExit() {
    try {
      discard();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void requireFree() throws IOException {
    if (!fs.exists(output)) {
      return;
    }
    if (!fs.getFileStatus(output).isDirectory()) {
      throw new ModacException(
          "The output " + shown + " already exists and is a file; choose another --output.");
    }
    if (existing == Existing.REFUSE) {
      throw new ModacException(
          "The output folder "
              + shown
              + " already exists; choose another --output, or add --overwrite.");
    }
    Manifest.requireOwn(fs, output, shown);
  }

  private static void requireOutside(Configuration conf, Path input, Path output, Path shown)
      throws IOException {
    FileSystem fs = withoutChecksums(input.getFileSystem(conf));
    List<Path> matches = new ArrayList<>(List.of(input));
    if (!fs.exists(input)) {
      FileStatus[] found = fs.globStatus(input);
      for (FileStatus match : found == null ? new FileStatus[0] : found) {
        matches.add(match.getPath());
      }
    }
    for (Path match : matches) {
      for (Path path = resolve(fs, match); path != null; path = path.getParent()) {
        if (path.equals(output)) {
          throw new ModacException(
              "The output folder "
                  + shown
                  + " holds the input "
                  + input
                  + ", which --overwrite would delete; choose another --output.");
        }
      }
    }
  }

  static FileSystem forWriting(Configuration conf, Path path) throws IOException {
    FileSystem fs = path.getFileSystem(conf);
    // S3A buffers uploads on the local file system, whose class may be ours. It looks for that with
    // Hadoop's class loader, which under hadoop jar cannot see this jar.
    fs.getConf().setClassLoader(conf.getClassLoader());
    return withoutChecksums(fs);
  }

  private static FileSystem withoutChecksums(FileSystem fs) {
    return fs instanceof LocalFileSystem ? ((LocalFileSystem) fs).getRaw() : fs;
  }

  /** Qualifies a path and follows local symbolic links. */
  private static Path resolve(FileSystem fs, Path path) throws IOException {
    if (fs instanceof RawLocalFileSystem) {
      return fs.makeQualified(
          new Path(null, null, ((RawLocalFileSystem) fs).pathToFile(path).getCanonicalPath()));
    }
    return fs.makeQualified(path);
  }
}
