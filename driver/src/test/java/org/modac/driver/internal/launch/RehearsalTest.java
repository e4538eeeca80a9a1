package org.modac.driver.internal.launch;

import static org.junit.Assert.assertEquals;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import org.apache.hadoop.conf.Configuration;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;
import org.modac.driver.Modac;

/** The launcher hides the rehearsal's failures, which would only show as a slower start. */
public class RehearsalTest {
  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  @Test
  public void everyCommandSucceeds() {
    for (String[] command : Rehearsal.commands(Path.of("../examples"), folder.getRoot().toPath())) {
      StringWriter text = new StringWriter();
      PrintWriter out = new PrintWriter(text);
      int status = Modac.run(new Configuration(), command, out, out);
      assertEquals(text.toString(), 0, status);
    }
  }
}
