package org.modac.solver.internal.linalg;

import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Decides when {@link Gram} may use its kernel in the Vector API. That kernel is a hundred times
 * slower than the plain loop until the JVM has compiled it, and some JVMs never do. So it is tried
 * out on the side, and takes over once it is the quicker. Both give the same bits, so no result
 * depends on when that happens.
 */
final class VectorApi {
  private static final String MODULE = "jdk.incubator.vector";

  /**
   * Multiply-adds of the plain loop before the trial, or about two seconds. On less work, such as
   * 100,000 rows of 300 columns, compiling the kernel costs what it saves.
   */
  private static final long WORK_BEFORE_TRIAL = 20_000_000_000L;

  private static final int TRIAL_SIZE = 48;
  private static final int MOST_TRIALS = 400;
  private static final long PAUSE_MILLIS = 5;

  private static final AtomicLong WORK = new AtomicLong();
  private static volatile Gram.Kernel proven;

  private VectorApi() {}

  /** Returns the quickest kernel so far, for a task of this many multiply-adds. */
  static Gram.Kernel kernelFor(long work) {
    long before = WORK.getAndAdd(work);
    if (before < WORK_BEFORE_TRIAL && before + work >= WORK_BEFORE_TRIAL) {
      Thread trial = new Thread(() -> load().ifPresent(VectorApi::tryOut), "modac vector trial");
      trial.setDaemon(true);
      trial.start();
    }
    Gram.Kernel kernel = proven;
    return kernel == null ? Gram::addPlainly : kernel;
  }

  /** Returns nothing before Java 17, and unless the JVM has the module or may load it. */
  static Optional<Gram.Kernel> load() {
    try {
      if (ModuleLayer.boot().findModule(MODULE).isEmpty()) {
        // With --add-modules the JVM would print a warning at every start. This is how it loads
        // its own agents' modules later on; the launcher exports the package.
        Class.forName("jdk.internal.module.Modules")
            .getMethod("loadModule", String.class)
            .invoke(null, MODULE);
      }
      return Optional.of(
          Class.forName(VectorApi.class.getPackageName() + ".VectorGram")
              .asSubclass(Gram.Kernel.class)
              .getDeclaredConstructor()
              .newInstance());
    } catch (ReflectiveOperationException | LinkageError absent) {
      return Optional.empty();
    }
  }

  private static void tryOut(Gram.Kernel kernel) {
    long plain = Long.MAX_VALUE;
    try {
      for (int trial = 0; trial < MOST_TRIALS && proven == null; trial++) {
        plain = Math.min(plain, nanos(Gram::addPlainly));
        proven = nanos(kernel) < plain ? kernel : null;
        Thread.sleep(PAUSE_MILLIS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private static long nanos(Gram.Kernel kernel) {
    double[][] target = Symmetric.zero(TRIAL_SIZE);
    double[][] rows = new double[TRIAL_SIZE][TRIAL_SIZE];
    long start = System.nanoTime();
    kernel.add(target, 0, TRIAL_SIZE, rows, rows[0], 0, TRIAL_SIZE);
    return System.nanoTime() - start;
  }
}
