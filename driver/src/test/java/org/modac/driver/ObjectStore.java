package org.modac.driver;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.FilterFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.apache.hadoop.mapreduce.lib.output.FileOutputCommitter;
import org.apache.hadoop.mapreduce.lib.output.PathOutputCommitter;
import org.apache.hadoop.mapreduce.lib.output.PathOutputCommitterFactory;

/**
 * The local disk under the scheme {@code store}, with the habits of S3: a rename copies and deletes
 * file by file, and a file's own time is in whole seconds where that of a listing is not.
 */
public final class ObjectStore extends FilterFileSystem {
  public static final String KEY = "fs.store.impl";

  /** Asked before each file is copied or deleted; true makes that request fail. */
  public BooleanSupplier fails = () -> false;

  public ObjectStore() {
    super(new Disk());
  }

  @Override
  public FileStatus getFileStatus(Path path) throws IOException {
    FileStatus status = super.getFileStatus(path);
    return withTime(status, status.getModificationTime() / 1000 * 1000);
  }

  @Override
  public FileStatus[] listStatus(Path path) throws IOException {
    FileStatus[] listed = super.listStatus(path);
    Arrays.setAll(listed, i -> withTime(listed[i], listed[i].getModificationTime()));
    return listed;
  }

  private static FileStatus withTime(FileStatus file, long time) {
    return new FileStatus(
        file.getLen(), file.isDirectory(), 1, file.getBlockSize(), time, file.getPath());
  }

  @Override
  public boolean rename(Path from, Path to) throws IOException {
    java.nio.file.Path source = file(from).toPath();
    java.nio.file.Path target =
        file(file(to).isDirectory() ? new Path(to, from.getName()) : to).toPath();
    if (Files.notExists(source) || Files.exists(target) || Files.notExists(target.getParent())) {
      return false;
    }
    for (File entry : tree(file(from))) {
      java.nio.file.Path copy = target.resolve(source.relativize(entry.toPath()));
      request();
      Files.createDirectories(entry.isFile() ? copy.getParent() : copy);
      if (entry.isFile()) {
        Files.copy(entry.toPath(), copy, StandardCopyOption.REPLACE_EXISTING);
      }
    }
    return delete(from, true);
  }

  @Override
  public boolean delete(Path path, boolean recursive) throws IOException {
    if (!file(path).exists()) {
      return false;
    }
    for (File entry : tree(file(path))) {
      request();
      Files.delete(entry.toPath());
    }
    return true;
  }

  private void request() throws IOException {
    if (fails.getAsBoolean()) {
      throw new IOException("The store does not answer");
    }
  }

  /** Lists the content of a folder in the order of the names, and then the folder itself. */
  private static List<File> tree(File root) {
    List<File> entries = new ArrayList<>();
    if (root.isDirectory()) {
      Arrays.stream(root.listFiles()).sorted().forEach(inner -> entries.addAll(tree(inner)));
    }
    entries.add(root);
    return entries;
  }

  private static File file(Path path) {
    return new File(path.toUri().getPath());
  }

  private static final class Disk extends RawLocalFileSystem {
    @Override
    public URI getUri() {
      return URI.create("store:///");
    }

    @Override
    public void setPermission(Path path, FsPermission mode) {
      // A store has no permissions.
    }
  }

  /** Commits as S3A's staging committers name files: with the job's id before the extension. */
  public static final class UniqueNames extends PathOutputCommitterFactory {
    @Override
    public PathOutputCommitter createOutputCommitter(Path output, TaskAttemptContext context)
        throws IOException {
      return new FileOutputCommitter(output, context) {
        @Override
        public void commitTask(TaskAttemptContext task) throws IOException {
          FileSystem fs = output.getFileSystem(task.getConfiguration());
          for (FileStatus file : fs.listStatus(getWorkPath())) {
            String name =
                file.getPath()
                    .getName()
                    .replaceFirst("^[^.]*", "$0-8f14e45f-ceea-467f-a0e6-1c2b3d4e5f6a");
            fs.rename(file.getPath(), new Path(getWorkPath(), name));
          }
          super.commitTask(task);
        }
      };
    }
  }
}
