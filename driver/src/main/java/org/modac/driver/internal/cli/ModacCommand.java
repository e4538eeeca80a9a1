package org.modac.driver.internal.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSError;
import org.apache.hadoop.mapred.JobConf;
import org.modac.driver.internal.console.Console;
import org.modac.driver.internal.console.HadoopLog;
import org.modac.driver.internal.job.LocalTuning;
import org.modac.driver.internal.output.FullDisk;
import org.modac.solver.internal.usage.UsageException;
import org.modac.tasks.internal.task.TaskFailure;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;

/** What all subcommands share: the configuration, the console, and how failures are told. */
public abstract class ModacCommand implements Callable<Integer> {
  @Option(names = "--quiet", order = 1000, description = "Print no progress and no notes.")
  private boolean quiet;

  @Option(names = "--verbose", order = 1001, description = "Show Hadoop's log, and stack traces.")
  private boolean verbose;

  private Configuration base;
  private GenericOptions generic;
  private PrintWriter out;
  private PrintWriter err;

  /** Does the command's work. The configuration holds the generic options and the local tuning. */
  protected abstract void run(Configuration conf, Console console) throws IOException;

  final void attach(Configuration base, GenericOptions generic, PrintWriter out, PrintWriter err) {
    this.base = base;
    this.generic = generic;
    this.out = out;
    this.err = err;
  }

  @Override
  public final Integer call() {
    if (verbose) {
      HadoopLog.showOn(err);
    } else {
      HadoopLog.silence();
    }
    Console console = new Console(out, err, quiet ? Console.Volume.QUIET : Console.Volume.NORMAL);
    try {
      Configuration conf = new JobConf(base);
      generic.applyTo(conf);
      LocalTuning.applyTo(conf);
      run(conf, console);
      return ExitCode.OK;
    } catch (IOException | RuntimeException | VirtualMachineError | LinkageError | FSError e) {
      console.endProgress();
      err.println("modac: " + sentence(e));
      if (verbose) {
        e.printStackTrace(err);
      }
      return TaskFailure.explain(e).orElse(null) instanceof UsageException
          ? ExitCode.USAGE
          : ExitCode.SOFTWARE;
    }
  }

  private static String sentence(Throwable failure) {
    if (failure instanceof OutOfMemoryError) {
      return "Java ran out of memory; fit fewer columns, or give it a larger heap"
          + " (MODAC_OPTS=-Xmx8g, or HADOOP_CLIENT_OPTS under hadoop jar).";
    }
    Optional<String> explained =
        FullDisk.explain(failure).or(() -> TaskFailure.explain(failure).map(Throwable::getMessage));
    if (explained.isPresent()) {
      return explained.get();
    }
    Throwable cause =
        failure instanceof UncheckedIOException || failure instanceof FSError
            ? failure.getCause()
            : failure;
    boolean io = cause instanceof IOException;
    String text = io && cause.getMessage() != null ? cause.getMessage() : cause.toString();
    return (io ? "Reading or writing failed: " : "An unexpected error occurred: ")
        + text.lines().findFirst().orElse("").replaceFirst("\\.$", "")
        + "; run again with --verbose for details.";
  }
}
