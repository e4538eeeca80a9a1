package org.modac.driver.internal.launch;

import java.io.File;
import java.util.Map;
import java.util.Properties;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.apache.hadoop.security.UserGroupInformation;
import org.modac.solver.ModacException;

/** What a scheduler that started this JVM hands over: its action's settings and its tokens. */
public final class Launcher {
  private Launcher() {}

  /** Returns the site's configuration, under that of the Oozie action if there is one. */
  public static Configuration configuration() {
    return configuration(System.getProperties(), System.getenv());
  }

  static Configuration configuration(Properties system, Map<String, String> environment) {
    Configuration conf = new Configuration();
    // A <java> action gets the property, a <shell> action the variable.
    String action =
        system.getProperty("oozie.action.conf.xml", environment.get("OOZIE_ACTION_CONF_XML"));
    if (action != null) {
      // Hadoop skips a missing resource, and the jobs would then run inside the launcher.
      if (!new File(action).isFile()) {
        throw new ModacException(
            "Oozie's action configuration "
                + action
                + " does not exist; run modac on the launcher's machine, or unset"
                + " OOZIE_ACTION_CONF_XML.");
      }
      conf.addResource(new Path(new File(action).toURI()));
    }
    // Hadoop adds the tokens of this file to each job. By default the end of the first job would
    // cancel them, though the later passes and the launcher still need them.
    if (environment.containsKey(UserGroupInformation.HADOOP_TOKEN_FILE_LOCATION)) {
      conf.setBoolean(MRJobConfig.JOB_CANCEL_DELEGATION_TOKEN, false);
    }
    return conf;
  }
}
