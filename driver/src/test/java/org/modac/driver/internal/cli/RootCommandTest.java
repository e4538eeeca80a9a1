package org.modac.driver.internal.cli;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.junit.Test;
import org.modac.driver.internal.console.Console;
import org.modac.solver.ModacException;
import org.modac.solver.internal.usage.UsageException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

public class RootCommandTest {
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  @Command(name = "echo")
  static final class Echo extends ModacCommand {
    @Option(names = "--formula", required = true)
    String formula;

    @Override
    protected void run(Configuration conf, Console console) throws IOException {
      switch (formula) {
        case "usage":
          throw new UsageException("Wrong.");
        case "data":
          throw new ModacException("Bad.");
        case "disk":
          throw new IOException("Disk full");
        case "heap":
          throw new OutOfMemoryError();
        default:
          console.note("note");
          console
              .out()
              .print(formula + " " + conf.get("a") + " " + conf.get("mapreduce.task.io.sort.mb"));
      }
    }
  }

  @Test
  public void genericOptionsStandAnywhereAndOutrankTheTuning() {
    assertEquals(
        0,
        run(
            "-D",
            "a=1",
            "echo",
            "--formula",
            "-Dose",
            "-Dmapreduce.task.io.sort.mb=100",
            "--quiet"));
    assertEquals("-Dose 1 100", out.toString());
    assertEquals("", err.toString());
  }

  @Test
  public void failuresAreOneLineWithTheirStatus() {
    assertFails(2, "Wrong.", "echo", "--formula", "usage");
    assertFails(1, "Bad.", "echo", "--formula", "data");
    assertFails(1, "Disk full", "echo", "--formula", "disk");
    assertFails(1, "MODAC_OPTS", "echo", "--formula", "heap");
    assertFails(2, "did you mean --formula?", "echo", "--fromula", "y");
    assertFails(2, "did you mean echo?", "ecko");
    assertFails(2, "KEY=VALUE", "echo", "--formula", "y", "-D", "a");
    assertFails(2, "does not exist", "echo", "--formula", "y", "-conf", "absent.xml");
    assertFails(2, "--help");
  }

  @Test
  public void verboseAddsTheStackTrace() {
    assertEquals(1, run("echo", "--formula", "data", "--verbose"));
    assertTrue(err.toString().contains("\tat org.modac"));
  }

  @Test
  public void printsHelpAndVersion() {
    assertEquals(0, run("--version"));
    assertTrue(out.toString().matches("modac \\d+\\.\\d+\\S*\\s+"));
    assertEquals(0, run("echo", "--help"));
    assertTrue(out.toString().contains("--formula"));
  }

  private void assertFails(int status, String text, String... args) {
    err.getBuffer().setLength(0);
    assertEquals(status, run(args));
    assertTrue(err.toString(), err.toString().contains(text));
    assertEquals(err.toString(), 1, err.toString().lines().count());
  }

  private int run(String... args) {
    return RootCommand.execute(
        List.of(new Echo()), new Configuration(), args, new PrintWriter(out), new PrintWriter(err));
  }
}
