package org.modac.driver.internal.output;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermissions;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;

/**
 * Creates local files and folders under the umask of the process. Hadoop would set their modes
 * afterwards, from its own umask alone. That one applies too where it is not Hadoop's default.
 */
final class Umask {
  private static final boolean POSIX =
      FileSystems.getDefault().supportedFileAttributeViews().contains("posix");

  private Umask() {}

  static void mkdirs(FileSystem fs, Path folder) throws IOException {
    if (isLocal(fs)) {
      if (!Files.isDirectory(local(fs, folder))) {
        Files.createDirectories(local(fs, folder), mode(fs, FsPermission.getDirDefault()));
      }
    } else if (!fs.mkdirs(folder)) {
      throw new IOException("Cannot create " + folder);
    }
  }

  static OutputStream create(FileSystem fs, Path file) throws IOException {
    if (!isLocal(fs)) {
      return fs.create(file);
    }
    Files.deleteIfExists(local(fs, file));
    Files.createFile(local(fs, file), mode(fs, FsPermission.getFileDefault()));
    return new BufferedOutputStream(Files.newOutputStream(local(fs, file)));
  }

  /** Moves a file that Hadoop made, and gives it the mode of one created at the target. */
  static void move(FileSystem fs, Path from, Path to) throws IOException {
    if (isLocal(fs)) {
      create(fs, to).close();
      Files.setPosixFilePermissions(local(fs, from), Files.getPosixFilePermissions(local(fs, to)));
    }
    Replacement.move(fs, from, to);
  }

  /** The mode to ask for; the operating system takes the process's umask from it. */
  private static FileAttribute<?> mode(FileSystem fs, FsPermission widest) {
    FsPermission umask = FsPermission.getUMask(fs.getConf());
    FsPermission mode =
        umask.toShort() == FsPermission.DEFAULT_UMASK ? widest : widest.applyUMask(umask);
    return PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString(mode.toString()));
  }

  private static boolean isLocal(FileSystem fs) {
    return POSIX && fs instanceof RawLocalFileSystem;
  }

  private static java.nio.file.Path local(FileSystem fs, Path path) {
    return ((RawLocalFileSystem) fs).pathToFile(path).toPath();
  }
}
