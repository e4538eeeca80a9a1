package org.apache.hadoop.io;

import java.io.File;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.permission.FsPermission;

/**
 * Takes the place of Hadoop's class on the mini cluster. Under Kerberos, that one checks the owner
 * of a task's local files through Hadoop's native library, which no Maven artifact holds. This one
 * opens them as Hadoop does without Kerberos.
 */
public final class SecureIOUtils {
  private SecureIOUtils() {}

  public static RandomAccessFile openForRandomRead(
      File file, String mode, String owner, String group) throws IOException {
    return new RandomAccessFile(file, mode);
  }

  public static FSDataInputStream openFSDataInputStream(File file, String owner, String group)
      throws IOException {
    return disk().open(new Path(file.getAbsolutePath()));
  }

  public static FileInputStream openForRead(File file, String owner, String group)
      throws IOException {
    return new FileInputStream(file);
  }

  public static FileOutputStream createForWrite(File file, int mode) throws IOException {
    Files.createFile(file.toPath());
    disk().setPermission(new Path(file.getAbsolutePath()), new FsPermission((short) mode));
    return new FileOutputStream(file);
  }

  private static FileSystem disk() throws IOException {
    return FileSystem.getLocal(new Configuration()).getRaw();
  }
}
