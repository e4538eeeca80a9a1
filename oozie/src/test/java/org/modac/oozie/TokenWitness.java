package org.modac.oozie;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapred.MapOutputCollector;
import org.apache.hadoop.mapred.MapTask;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.apache.hadoop.security.Credentials;
import org.apache.hadoop.security.UserGroupInformation;
import org.apache.hadoop.security.token.Token;
import org.apache.oozie.action.ActionExecutor;
import org.apache.oozie.action.hadoop.CredentialsProperties;
import org.apache.oozie.action.hadoop.CredentialsProvider;

/** Hadoop's map output buffer, which also writes down what its task got from the launcher. */
public final class TokenWitness<K, V> extends MapTask.MapOutputBuffer<K, V> {
  static final Path RECORD = new Path("/witness");
  static final String KIND = "MADE_UP_TOKEN";

  /** Gives an action a token in the way that Oozie gives it those of Hive or HBase. */
  public static final class Issuer implements CredentialsProvider {
    @Override
    public void updateCredentials(
        Credentials credentials,
        Configuration conf,
        CredentialsProperties properties,
        ActionExecutor.Context context) {
      Text service = new Text("made-up-service");
      credentials.addToken(
          service, new Token<>(new byte[] {1}, new byte[] {2}, new Text(KIND), service));
    }
  }

  @Override
  public void init(MapOutputCollector.Context context) throws IOException, ClassNotFoundException {
    super.init(context);
    JobConf job = context.getJobConf();
    List<String> seen = new ArrayList<>();
    UserGroupInformation.getCurrentUser()
        .getTokens()
        .forEach(token -> seen.add("token " + token.getKind()));
    seen.add("cancel " + job.get(MRJobConfig.JOB_CANCEL_DELEGATION_TOKEN));
    seen.add("queue " + job.getQueueName());
    seen.add(
        "jar "
            + new Path(
                    job.getClassByName("org.modac.driver.Modac")
                        .getProtectionDomain()
                        .getCodeSource()
                        .getLocation()
                        .getPath())
                .getName());
    try (OutputStream out = RECORD.getFileSystem(job).create(RECORD)) {
      out.write(String.join("\n", seen).getBytes(StandardCharsets.UTF_8));
    }
  }
}
