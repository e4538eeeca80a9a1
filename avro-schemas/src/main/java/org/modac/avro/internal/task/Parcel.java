package org.modac.avro.internal.task;

import java.io.BufferedInputStream;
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

/** Carries the one typed specification of a job from the client to its tasks, through a file. */
public final class Parcel {
  private static final String FILE_KEY = "modac.parcel.file";
  private static final ObjectInputFilter ALLOWED =
      ObjectInputFilter.Config.createFilter("org.modac.**;java.util.*;java.lang.*;!*");

  private Parcel() {}

  /** Writes the content to a file that tasks can reach, and names it in the job's configuration. */
  public static void send(Configuration conf, Path file, Serializable content) throws IOException {
    FileSystem fs = file.getFileSystem(conf);
    try (OutputStream bytes = fs.create(file);
        ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(content);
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
    try (InputStream bytes = file.getFileSystem(conf).open(file);
        ObjectInputStream in = new ObjectInputStream(new BufferedInputStream(bytes))) {
      in.setObjectInputFilter(ALLOWED);
      return type.cast(in.readObject());
    } catch (ClassNotFoundException e) {
      throw new IOException("The job specification " + file + " was written by another version", e);
    }
  }
}
