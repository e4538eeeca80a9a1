package org.modac.driver.internal.launch;

import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import org.modac.driver.internal.cli.RootCommand;
import org.modac.driver.internal.console.HadoopLog;
import org.modac.solver.ModacException;

/** Runs one command on the standard streams of this JVM. */
public final class Client {
  private Client() {}

  /** Returns the exit status. */
  public static int runCommand(String[] args) {
    HadoopLog.silence();
    PrintWriter err = utf8(System.err);
    try {
      return RootCommand.execute(Launcher.configuration(), args, utf8(System.out), err);
    } catch (ModacException e) {
      err.println("modac: " + e.getMessage());
      return 1;
    }
  }

  /**
   * Runs the arguments of an Oozie action.
   *
   * @throws ModacException with the command's own sentence, if it fails
   */
  public static void runAction(String[] args) {
    HadoopLog.silence();
    ErrorLog err = new ErrorLog();
    String[] words = ActionArguments.expand(args);
    if (RootCommand.execute(Launcher.configuration(), words, utf8(System.out), err) != 0) {
      throw new ModacException(err.sentence);
    }
  }

  private static PrintWriter utf8(PrintStream stream) {
    return new PrintWriter(stream, true, StandardCharsets.UTF_8);
  }

  /** Standard error, which remembers the line that tells the failure. */
  private static final class ErrorLog extends PrintWriter {
    private static final String PREFIX = "modac: ";

    private String sentence = "The command failed; see the standard error of Oozie's launcher.";

    ErrorLog() {
      super(System.err, true, StandardCharsets.UTF_8);
    }

    @Override
    public void println(String line) {
      if (line != null && line.startsWith(PREFIX)) {
        sentence = line.substring(PREFIX.length());
      }
      super.println(line);
    }
  }
}
