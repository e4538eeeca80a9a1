package org.modac.driver.internal.job;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.modac.solver.ModacException;

/** Runs tasks on threads of the client. */
final class ClientTasks {
  /** Tasks are started this far ahead for each thread, which bounds the results that wait. */
  private static final int AHEAD = 2;

  private ClientTasks() {}

  /**
   * Hands the results to the sink in the tasks' order, and throws what a task threw.
   *
   * @param progress is told how many are done
   */
  static <T> void run(int threads, List<Callable<T>> tasks, Consumer<T> sink, IntConsumer progress)
      throws IOException {
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    try {
      Deque<Future<T>> started = new ArrayDeque<>();
      Iterator<Callable<T>> waiting = tasks.iterator();
      for (int done = 1; done <= tasks.size(); done++) {
        while (waiting.hasNext() && started.size() < AHEAD * threads) {
          started.add(pool.submit(waiting.next()));
        }
        sink.accept(started.remove().get());
        progress.accept(done);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new ModacException("The run was interrupted; start it again.", e);
    } catch (ExecutionException e) {
      if (e.getCause() instanceof RuntimeException) {
        throw (RuntimeException) e.getCause();
      }
      if (e.getCause() instanceof Error) {
        throw (Error) e.getCause();
      }
      throw new IOException(e.getCause().getMessage(), e);
    } finally {
      pool.shutdownNow();
    }
  }
}
