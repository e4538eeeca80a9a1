package org.modac.driver;

import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import org.apache.hadoop.conf.Configuration;
import org.modac.driver.internal.cli.RootCommand;
import org.modac.driver.internal.console.HadoopLog;
import org.modac.driver.internal.launch.Launcher;
import org.modac.solver.ModacException;

/** The entry point of {@code bin/modac} and {@code hadoop jar modac.jar}. */
public final class Modac {
  private Modac() {}

  /** Runs one command and exits with its status. */
  public static void main(String[] args) {
    HadoopLog.silence();
    PrintWriter err = utf8(System.err);
    try {
      System.exit(run(Launcher.configuration(), args, utf8(System.out), err));
    } catch (ModacException e) {
      err.println("modac: " + e.getMessage());
      System.exit(1);
    }
  }

  /**
   * Runs one command in this JVM, on a copy of the configuration.
   *
   * @return 0 when done, 1 when the data or the job failed, 2 on wrong usage
   */
  public static int run(Configuration conf, String[] args, PrintWriter out, PrintWriter err) {
    return RootCommand.execute(conf, args, out, err);
  }

  private static PrintWriter utf8(PrintStream stream) {
    return new PrintWriter(stream, true, StandardCharsets.UTF_8);
  }
}
