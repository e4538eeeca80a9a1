package org.modac.driver;

import java.io.PrintWriter;
import org.apache.hadoop.conf.Configuration;
import org.modac.driver.internal.cli.RootCommand;
import org.modac.driver.internal.launch.Client;

/** The entry point of {@code bin/modac} and {@code hadoop jar modac.jar}. */
public final class Modac {
  private Modac() {}

  /** Runs one command and exits with its status. */
  public static void main(String[] args) {
    if (JavaVersion.isTooOld()) {
      System.err.println(
          "modac: "
              + JavaVersion.refusal(
                  "set JAVA_HOME to a later one (for hadoop jar, in hadoop-env.sh if that sets it)"));
      System.exit(1);
    }
    System.exit(Client.runCommand(args));
  }

  /**
   * Runs one command in this JVM, on a copy of the configuration.
   *
   * @return 0 when done, 1 when the data or the job failed, 2 on wrong usage
   */
  public static int run(Configuration conf, String[] args, PrintWriter out, PrintWriter err) {
    return RootCommand.execute(conf, args, out, err);
  }
}
