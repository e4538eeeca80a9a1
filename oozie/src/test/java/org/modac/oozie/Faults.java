package org.modac.oozie;

import static org.junit.Assert.assertFalse;

import java.io.File;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.BufferedFSInputStream;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSInputStream;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.hdfs.DistributedFileSystem;

/**
 * File systems that disturb map attempts as they open a CSV file. A test gives its orders, and
 * learns of the attempts, through empty files in a folder.
 */
final class Faults {
  /** What happens to an attempt. */
  enum Fault {
    /** It waits until the order is withdrawn. */
    HOLD,
    /** Its stream fails after some hundred rows. */
    BREAK
  }

  static final String EVERY_ATTEMPT = "all";
  static final String BROKEN = "The disk is on fire";
  private static final String FOLDER_KEY = "faults.folder";
  private static final String OPENED = "opened-";

  private final File folder;

  Faults(File folder) {
    this.folder = folder;
  }

  /** The generic options that put the faults into HDFS, and under the scheme {@code faulty}. */
  String options() {
    return String.format(
        "-D%s=%s -Dfs.hdfs.impl=%s -Dfs.faulty.impl=%s",
        FOLDER_KEY, folder, Hdfs.class.getName(), Local.class.getName());
  }

  /** Orders a fault for {@link #EVERY_ATTEMPT}, or for one such as {@code m_000001_0}. */
  void order(Fault fault, String attempt) throws IOException {
    Files.createFile(file(fault, attempt).toPath());
  }

  void withdraw(Fault fault, String attempt) throws IOException {
    Files.delete(file(fault, attempt).toPath());
  }

  /** The attempts that have opened the input. */
  Set<String> attempts() {
    return Stream.of(folder.list())
        .filter(name -> name.startsWith(OPENED))
        .map(name -> name.substring(OPENED.length()))
        .collect(Collectors.toSet());
  }

  /** Waits until one of the client's attempts has opened the input. */
  void awaitAttempt(Process client) throws InterruptedException {
    while (attempts().isEmpty()) {
      assertFalse("The client ended early", client.waitFor(50, TimeUnit.MILLISECONDS));
    }
  }

  private File file(Fault fault, String attempt) {
    return new File(folder, fault + "-" + attempt);
  }

  private boolean isOrdered(Fault fault, String attempt) {
    return file(fault, attempt).exists() || file(fault, EVERY_ATTEMPT).exists();
  }

  private static FSDataInputStream disturb(Configuration conf, Path file, FSDataInputStream in)
      throws IOException {
    // A container has its attempt on the command line; the local runner names only its threads.
    Matcher container =
        Pattern.compile("m_\\d{6}_\\d+").matcher(System.getProperty("sun.java.command"));
    boolean local = Thread.currentThread().getName().startsWith("LocalJobRunner Map");
    if (!file.getName().endsWith(".csv") || !(local || container.find())) {
      return in;
    }
    return new Faults(new File(conf.get(FOLDER_KEY)))
        .disturb(local ? "local" : container.group(), in);
  }

  private FSDataInputStream disturb(String attempt, FSDataInputStream in) throws IOException {
    Files.write(folder.toPath().resolve(OPENED + attempt), new byte[0]);
    try {
      while (isOrdered(Fault.HOLD, attempt)) {
        Thread.sleep(50);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException();
    }
    return isOrdered(Fault.BREAK, attempt)
        ? new FSDataInputStream(new BufferedFSInputStream(new Breaking(in), 1))
        : in;
  }

  /** HDFS with the faults. */
  public static final class Hdfs extends DistributedFileSystem {
    @Override
    public FSDataInputStream open(Path file, int bufferSize) throws IOException {
      return disturb(getConf(), file, super.open(file, bufferSize));
    }
  }

  /** The local disk with the faults. */
  public static final class Local extends RawLocalFileSystem {
    @Override
    public URI getUri() {
      return URI.create("faulty:///");
    }

    @Override
    public FSDataInputStream open(Path file, int bufferSize) throws IOException {
      return disturb(getConf(), file, super.open(file, bufferSize));
    }
  }

  private static final class Breaking extends FSInputStream {
    private final FSDataInputStream in;
    private int bytesLeft = 8000;

    Breaking(FSDataInputStream in) {
      this.in = in;
    }

    @Override
    public int read() throws IOException {
      if (bytesLeft-- <= 0) {
        throw new IOException(BROKEN);
      }
      return in.read();
    }

    @Override
    public void seek(long position) throws IOException {
      in.seek(position);
    }

    @Override
    public long getPos() throws IOException {
      return in.getPos();
    }

    @Override
    public boolean seekToNewSource(long position) {
      return false;
    }

    @Override
    public void close() throws IOException {
      in.close();
    }
  }
}
