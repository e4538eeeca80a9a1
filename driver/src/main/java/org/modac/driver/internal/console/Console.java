package org.modac.driver.internal.console;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.concurrent.TimeUnit;

/** Results go to standard output; notes, warnings and progress go to standard error. */
public final class Console {
  private static final long LINE_PERIOD_NANOS = TimeUnit.SECONDS.toNanos(10);

  /** Whether notes and progress are shown. */
  public enum Volume {
    NORMAL,
    QUIET
  }

  private final PrintWriter out;
  private final PrintWriter err;
  private final Volume volume;
  private final boolean terminal;
  private int shownWidth;
  private long lastLine = System.nanoTime() - LINE_PERIOD_NANOS;

  public Console(PrintWriter out, PrintWriter err, Volume volume) {
    this(out, err, volume, errorsGoToTerminal());
  }

  Console(PrintWriter out, PrintWriter err, Volume volume, boolean terminal) {
    this.out = out;
    this.err = err;
    this.volume = volume;
    this.terminal = terminal;
  }

  public PrintWriter out() {
    endProgress();
    return out;
  }

  /** Prints a line that --quiet silences. */
  public void note(String text) {
    if (volume == Volume.NORMAL) {
      line(text);
    }
  }

  /** Prints a line that starts with "Warning:", even under --quiet. */
  public void warn(String text) {
    line("Warning: " + text);
  }

  /** Shows the state of a long run: in place on a terminal, otherwise as an occasional line. */
  public synchronized void progress(String text) {
    if (volume == Volume.QUIET) {
      return;
    }
    if (terminal) {
      err.print("\r" + text + " ".repeat(Math.max(0, shownWidth - text.length())));
      err.flush();
      shownWidth = text.length();
    } else if (System.nanoTime() - lastLine >= LINE_PERIOD_NANOS) {
      lastLine = System.nanoTime();
      line(text);
    }
  }

  /** Erases the progress line, if one is on the terminal. */
  public synchronized void endProgress() {
    if (shownWidth > 0) {
      err.print("\r" + " ".repeat(shownWidth) + "\r");
      err.flush();
      shownWidth = 0;
    }
  }

  private synchronized void line(String text) {
    endProgress();
    out.flush();
    err.println(text);
    err.flush();
  }

  /** Java can ask only about standard input and output, so the launcher or /proc must tell. */
  private static boolean errorsGoToTerminal() {
    String told = System.getProperty("modac.terminal");
    if (told != null) {
      return Boolean.parseBoolean(told);
    }
    try {
      return new File("/proc/self/fd/2").getCanonicalPath().matches("/dev/(pts/|tty).*")
          && !"dumb".equals(System.getenv("TERM"));
    } catch (IOException e) {
      return false;
    }
  }
}
