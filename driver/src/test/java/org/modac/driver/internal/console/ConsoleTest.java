package org.modac.driver.internal.console;

import static org.junit.Assert.assertEquals;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.Test;

public class ConsoleTest {
  private final StringWriter err = new StringWriter();

  @Test
  public void terminalProgressIsRedrawnAndErased() {
    assertEquals("\rlong\rok  \r  \rWarning: w\n", show(Console.Volume.NORMAL, true));
  }

  @Test
  public void loggedProgressIsOccasional() {
    assertEquals("long\nWarning: w\n", show(Console.Volume.NORMAL, false));
  }

  @Test
  public void quietKeepsOnlyWarnings() {
    assertEquals("Warning: w\n", show(Console.Volume.QUIET, true));
  }

  private String show(Console.Volume volume, boolean terminal) {
    Console console =
        new Console(new PrintWriter(new StringWriter()), new PrintWriter(err), volume, terminal);
    console.progress("long");
    console.progress("ok");
    console.warn("w");
    return err.toString();
  }
}
