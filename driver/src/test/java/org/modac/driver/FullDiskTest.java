package org.modac.driver;

import java.io.IOException;
import java.io.OutputStream;
import java.lang.reflect.Constructor;
import java.nio.file.Path;
import java.util.List;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FSError;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.hadoop.util.Progressable;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

public class FullDiskTest {
  private static final String NAME_KEY = "test.full.at";

  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  /** Fails on one kind of file as Hadoop's local file system does: with an error, no exception. */
  public static final class Disk extends LocalFileSystem {
    @Override
    public FSDataOutputStream create(
        org.apache.hadoop.fs.Path file,
        FsPermission mode,
        boolean overwrite,
        int buffer,
        short copies,
        long block,
        Progressable progress)
        throws IOException {
      FSDataOutputStream out = super.create(file, mode, overwrite, buffer, copies, block, progress);
      if (!file.getName().startsWith(getConf().get(NAME_KEY))) {
        return out;
      }
      out.close();
      return new FSDataOutputStream(
          new OutputStream() {
            @Override
            public void write(int unused) {
              throw noSpace();
            }
          },
          null);
    }

    private static FSError noSpace() {
      try {
        Constructor<FSError> constructor = FSError.class.getDeclaredConstructor(Throwable.class);
        constructor.setAccessible(true);
        return constructor.newInstance(new IOException("No space left on device"));
      } catch (ReflectiveOperationException e) {
        throw new IllegalStateException(e);
      }
    }
  }

  @Test
  public void isToldInOneSentenceByTheClientAndByATask() throws IOException {
    for (String name : List.of("splits", "job.xml", "part-r")) {
      Run.fit(
              folder,
              Path.of("../examples/trial.csv"),
              "gaussian",
              "pressure ~ age",
              "-Dfs.file.impl=" + Disk.class.getName(),
              "-Dfs.file.impl.disable.cache=true",
              "-D" + NAME_KEY + "=" + name)
          .assertRefused(1, "A disk is full", "--output");
    }
  }
}
