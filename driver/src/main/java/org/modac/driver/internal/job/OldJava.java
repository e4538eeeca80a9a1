package org.modac.driver.internal.job;

import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.mapreduce.MRJobConfig;

/** Recognises a cluster whose containers run a Java too old for the product's classes. */
final class OldJava {
  static final String ADVICE =
      "The cluster runs jobs on a Java older than 11; point them at Java 11 or later, in a folder"
          + " DIR on every node, with -D yarn.app.mapreduce.am.env.JAVA_HOME=DIR"
          + " -D mapreduce.map.env.JAVA_HOME=DIR -D mapreduce.reduce.env.JAVA_HOME=DIR.";

  /** Changes nothing in later versions, and is unknown to Java 8. */
  private static final String MODULE_OPTION = "--add-modules=java.base";

  private static final Pattern SYMPTOM =
      Pattern.compile(
          "Unrecognized option: --add-|org/modac/\\S+ has been compiled by a more recent version");

  private OldJava() {}

  /**
   * Makes a master on Java 8 fail where the client can see why. It would otherwise fail on loading
   * the mapper's class, and tell that only to its own log.
   */
  static void expose(Configuration job) {
    String options = job.getRaw(MRJobConfig.MR_AM_ADMIN_COMMAND_OPTS);
    job.set(
        MRJobConfig.MR_AM_ADMIN_COMMAND_OPTS,
        options == null ? MODULE_OPTION : options + " " + MODULE_OPTION);
  }

  static boolean explains(String diagnostics) {
    return SYMPTOM.matcher(diagnostics).find();
  }
}
