package org.modac.tasks.internal.task;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.hadoop.mapreduce.TaskInputOutputContext;

/** Lets a callback, which may throw no checked exception, write a task's output. */
public final class Emit {
  private Emit() {}

  public static <K, V> void to(TaskInputOutputContext<?, ?, K, V> context, K key, V value) {
    try {
      context.write(key, value);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("The task was interrupted.", e);
    }
  }
}
