package org.modac.tasks.internal.task;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.ObjectInputFilter;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.net.URI;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/**
 * Carries a job's specification from the client to its tasks, as a serialised object in a file. A
 * result that is no Avro record comes back in the same form.
 */
public final class Parcel {
  private static final String FILE_KEY = "modac.parcel.file";
  private static final ObjectInputFilter ALLOWED =
      ObjectInputFilter.Config.createFilter("org.modac.**;java.util.*;java.lang.*;!*");

  private Parcel() {}

  /** Writes the content to a file that tasks can reach, and names it in the job's configuration. */
  public static void send(Configuration conf, Path file, Serializable content) throws IOException {
    FileSystem fs = file.getFileSystem(conf);
    try (OutputStream out = fs.create(file)) {
      out.write(pack(content));
    }
    // As a URI, the name holds nothing that Configuration would expand.
    conf.set(FILE_KEY, fs.makeQualified(file).toUri().toString());
  }

  /** Reads what was sent. Only the product's classes and those of java.util and java.lang load. */
  public static <T> T receive(Configuration conf, Class<T> type) throws IOException {
    String name = conf.get(FILE_KEY);
    if (name == null) {
      throw new IllegalStateException("No specification was sent with this job");
    }
    Path file = new Path(URI.create(name));
    return read(file.getFileSystem(conf).open(file), type);
  }

  /** Returns a result in the form that {@link #read} takes. */
  public static byte[] pack(Serializable content) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(content);
    }
    return bytes.toByteArray();
  }

  /** Reads a parcel from a stream, and closes it. */
  public static <T> T read(InputStream bytes, Class<T> type) throws IOException {
    try (bytes;
        ObjectInputStream in = new ObjectInputStream(new BufferedInputStream(bytes))) {
      in.setObjectInputFilter(ALLOWED);
      return type.cast(in.readObject());
    } catch (ClassNotFoundException e) {
      throw new IOException("A job's files were written by another version of modac", e);
    }
  }
}
