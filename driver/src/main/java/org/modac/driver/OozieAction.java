package org.modac.driver;

import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import org.modac.driver.internal.console.HadoopLog;
import org.modac.driver.internal.launch.ActionArguments;
import org.modac.driver.internal.launch.Launcher;
import org.modac.solver.ModacException;

/**
 * The main class of an Oozie {@code <java>} action. It fails by throwing, because Oozie hands an
 * exception's message to the workflow, but of an exit only the status.
 */
public final class OozieAction {
  private OozieAction() {}

  /**
   * Runs one command. {@code --NAME=} with no value is left out, and {@code --options=TEXT} stands
   * for the words of the text.
   *
   * @throws ModacException with the command's own sentence, if it fails
   */
  public static void main(String[] args) {
    HadoopLog.silence();
    ErrorLog err = new ErrorLog();
    PrintWriter out = new PrintWriter(System.out, true, StandardCharsets.UTF_8);
    if (Modac.run(Launcher.configuration(), ActionArguments.expand(args), out, err) != 0) {
      throw new ModacException(err.sentence);
    }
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
