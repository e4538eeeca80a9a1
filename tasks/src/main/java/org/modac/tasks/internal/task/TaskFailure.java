package org.modac.tasks.internal.task;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.net.URI;
import java.nio.charset.CharacterCodingException;
import java.util.Arrays;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.apache.hadoop.security.AccessControlException;
import org.modac.solver.ModacException;
import org.modac.solver.internal.condition.ConditionException;

/**
 * Carries a failure that no retry can cure from a task to the client, through a small file. Hadoop
 * alone would try the task four times and leave the message in a container's log.
 */
public final class TaskFailure {
  private static final String FILE_KEY = "modac.failure.file";
  private static final int DEEPEST_CAUSE = 20;

  private static final long KILL_WAIT_SECONDS = 30;

  /** The work of a task. */
  @FunctionalInterface
  public interface Body {
    void run() throws IOException, InterruptedException;
  }

  private TaskFailure() {}

  /**
   * Runs the body under a heartbeat, and reports its failure to the client before rethrowing it.
   */
  public static void guard(TaskAttemptContext context, Body body)
      throws IOException, InterruptedException {
    Thread heartbeat = Heartbeat.start(context);
    try {
      body.run();
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      if (!mayPass(e) && report(context, e)) {
        awaitKill(context.getConfiguration());
      }
      throw e;
    } finally {
      heartbeat.interrupt();
    }
  }

  /** Names the file, a qualified path, to which the tasks of a job report. */
  public static void reportTo(Configuration conf, Path file) {
    conf.set(FILE_KEY, file.toUri().toString());
  }

  /** Returns the failure that a task of the job has reported, if any has. */
  public static Optional<ModacException> reported(Configuration conf) throws IOException {
    Path file = new Path(URI.create(conf.get(FILE_KEY)));
    FileSystem fs = file.getFileSystem(conf);
    if (!fs.exists(file)) {
      return Optional.empty();
    }
    try (DataInputStream in = fs.open(file)) {
      return Optional.of(rebuild(Text.readString(in), Text.readString(in)));
    }
  }

  /** Finds, among a failure and its causes, the one that has a sentence for the user. */
  public static Optional<ModacException> explain(Throwable failure) {
    return explain(failure, () -> TaskHeap.LOCAL_ADVICE);
  }

  private static Optional<ModacException> explain(Throwable failure, Supplier<String> heapAdvice) {
    Throwable cause = failure;
    for (int depth = 0; cause != null && depth < DEEPEST_CAUSE; depth++) {
      if (cause instanceof ModacException) {
        return Optional.of((ModacException) cause);
      }
      if (cause instanceof ConditionException) {
        return Optional.of(Flags.error((ConditionException) cause));
      }
      if (cause instanceof OutOfMemoryError) {
        return Optional.of(new ModacException(heapAdvice.get(), cause));
      }
      cause = cause.getCause();
    }
    return Optional.empty();
  }

  /**
   * Tells whether another attempt may succeed: the file system failed, not the file's content. A
   * duplicate attempt that is being killed fails in this way too.
   */
  private static boolean mayPass(Throwable failure) {
    Throwable cause = failure;
    for (int depth = 0; cause != null && depth < DEEPEST_CAUSE; depth++) {
      if (cause instanceof IOException) {
        boolean fromDecompressor =
            Arrays.stream(cause.getStackTrace())
                .limit(1)
                .anyMatch(frame -> frame.getClassName().matches(".*\\.(compress|zip)\\..*"));
        return !(fromDecompressor
            || cause instanceof CharacterCodingException
            || cause instanceof FileNotFoundException
            || cause instanceof AccessControlException);
      }
      cause = cause.getCause();
    }
    return false;
  }

  /** Gives the client time to kill the job; failing first would only start another attempt. */
  private static void awaitKill(Configuration conf) throws InterruptedException {
    if (conf.getTrimmed("mapreduce.framework.name", "local").equals("yarn")) {
      TimeUnit.SECONDS.sleep(KILL_WAIT_SECONDS);
    }
  }

  private static boolean report(TaskAttemptContext task, Throwable failure) {
    Configuration conf = task.getConfiguration();
    String name = conf == null ? null : conf.get(FILE_KEY);
    if (name == null) {
      return false;
    }
    Optional<ModacException> explained =
        explain(failure, () -> TaskHeap.advice(conf, task.getTaskAttemptID().getTaskType()));
    if (explained.isEmpty()) {
      return false;
    }
    Path file = new Path(URI.create(name));
    // Renaming keeps the client from reading half a message.
    Path draft = file.suffix("-" + UUID.randomUUID());
    try {
      FileSystem fs = file.getFileSystem(conf);
      try (DataOutputStream out = fs.create(draft)) {
        Text.writeString(out, explained.get().getClass().getName());
        Text.writeString(out, String.valueOf(explained.get().getMessage()));
      }
      if (fs.exists(file) || !fs.rename(draft, file)) {
        fs.delete(draft, false);
      }
      return true;
    } catch (IOException e) {
      failure.addSuppressed(e);
      return false;
    }
  }

  private static ModacException rebuild(String className, String message) {
    try {
      Constructor<? extends ModacException> constructor =
          Class.forName(className, false, TaskFailure.class.getClassLoader())
              .asSubclass(ModacException.class)
              .getDeclaredConstructor(String.class);
      constructor.setAccessible(true);
      return constructor.newInstance(message);
    } catch (ReflectiveOperationException | ClassCastException e) {
      return new ModacException(message, e);
    }
  }
}
