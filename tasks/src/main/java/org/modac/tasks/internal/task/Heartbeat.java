package org.modac.tasks.internal.task;

import org.apache.hadoop.util.Progressable;

/** Tells Hadoop that a task is alive while it computes without reading or writing. */
final class Heartbeat {
  private static final long PERIOD_MILLIS = 500;

  private Heartbeat() {}

  /** Starts a thread that reports progress until it is interrupted. */
  static Thread start(Progressable task) {
    Thread thread = new Thread(() -> beat(task), "modac-heartbeat");
    thread.setDaemon(true);
    thread.start();
    return thread;
  }

  private static void beat(Progressable task) {
    try {
      while (true) {
        Thread.sleep(PERIOD_MILLIS);
        task.progress();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
