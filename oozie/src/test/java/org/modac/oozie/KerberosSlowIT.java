package org.modac.oozie;

import static org.junit.Assert.assertEquals;

import java.io.File;
import java.io.IOException;
import java.util.List;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.junit.ClassRule;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.RuleChain;
import org.junit.rules.TemporaryFolder;

/** A client with a Kerberos key, whose tasks have only the tokens that it gives them. */
public class KerberosSlowIT {
  private static final Kdc KDC = new Kdc();
  private static final MiniCluster CLUSTER = new MiniCluster(1, KDC.site);
  @ClassRule public static final RuleChain SERVERS = RuleChain.outerRule(KDC).around(CLUSTER);

  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  @Test
  public void aFitReadsASecondHdfs() throws IOException, InterruptedException {
    FileSystem second = CLUSTER.secondFileSystem();
    Path input = second.makeQualified(new Path("/trial.csv"));
    second.copyFromLocalFile(new Path(Trial.FILE.toURI()), input);
    String options = "--refine 1 --split-size 1m";
    List<String> args =
        Trial.fit(input.toString(), "out", options + " -conf " + CLUSTER.siteFile());
    File home = folder.newFolder();
    ProcessBuilder client = KDC.logIn(HadoopJar.command(home, HadoopJar.TEST_CLASS_PATH, args));
    HadoopJar.finish(home, HadoopJar.start(home, client)).assertSucceeded();
    assertEquals(
        Trial.expected(folder.newFolder(), options),
        Trial.tables(CLUSTER.fileSystem(), new Path("out")));
  }
}
