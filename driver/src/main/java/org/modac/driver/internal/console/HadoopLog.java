package org.modac.driver.internal.console;

import java.io.PrintWriter;
import org.apache.log4j.Appender;
import org.apache.log4j.Level;
import org.apache.log4j.Logger;
import org.apache.log4j.PatternLayout;
import org.apache.log4j.WriterAppender;
import org.apache.log4j.varia.NullAppender;

/** Switches the client's Hadoop log, whatever the site's log4j.properties says. */
public final class HadoopLog {
  private HadoopLog() {}

  public static void silence() {
    route(Level.OFF, new NullAppender());
  }

  public static void showOn(PrintWriter err) {
    route(
        Level.INFO,
        new WriterAppender(new PatternLayout("%d{HH:mm:ss.SSS} %p %c{1}: %m%n"), err) {
          @Override
          protected void closeWriter() {
            // The writer is the caller's, and outlives this appender.
          }
        });
  }

  private static void route(Level level, Appender appender) {
    Logger root = Logger.getRootLogger();
    root.removeAllAppenders();
    root.addAppender(appender);
    root.setLevel(level);
  }
}
