package org.modac.driver.internal.launch;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.util.Map;
import java.util.Properties;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;
import org.modac.solver.ModacException;

public class LauncherTest {
  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  @Test
  public void bothKindsOfActionGiveTheirSettings() throws IOException {
    File file = folder.newFile("action 1.xml");
    Configuration action = new Configuration(false);
    action.set(MRJobConfig.QUEUE_NAME, "night");
    try (OutputStream out = Files.newOutputStream(file.toPath())) {
      action.writeXml(out);
    }
    Properties system = new Properties();
    Map<String, String> shell = Map.of("OOZIE_ACTION_CONF_XML", file.getPath());
    assertEquals("night", new JobConf(Launcher.configuration(system, shell)).getQueueName());
    system.setProperty("oozie.action.conf.xml", file.getPath());
    assertEquals("night", new JobConf(Launcher.configuration(system, Map.of())).getQueueName());
  }

  @Test
  public void missingSettingsAreRefused() {
    Map<String, String> shell =
        Map.of("OOZIE_ACTION_CONF_XML", new File(folder.getRoot(), "gone.xml").getPath());
    ModacException e =
        assertThrows(ModacException.class, () -> Launcher.configuration(new Properties(), shell));
    assertTrue(e.getMessage(), e.getMessage().contains("gone.xml does not exist"));
  }

  @Test
  public void jobsCancelOnlyTokensOfTheirOwn() {
    assertTrue(cancelsTokens(Map.of()));
    assertFalse(cancelsTokens(Map.of("HADOOP_TOKEN_FILE_LOCATION", "container_tokens")));
  }

  private static boolean cancelsTokens(Map<String, String> environment) {
    return new JobConf(Launcher.configuration(new Properties(), environment))
        .getBoolean(MRJobConfig.JOB_CANCEL_DELEGATION_TOKEN, true);
  }
}
