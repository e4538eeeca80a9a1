package org.modac.oozie;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.junit.BeforeClass;
import org.junit.ClassRule;
import org.junit.Test;

/** The commands through S3A, on the local runner. Every table must equal that of the local disk. */
public class S3SlowIT {
  @ClassRule public static final S3Server S3 = new S3Server();

  private static List<Map<String, String>> expected;

  @BeforeClass
  public static void runOnTheLocalDisk() throws IOException, InterruptedException {
    FileSystem disk = FileSystem.getLocal(new Configuration());
    expected = analyse(disk, Trial.FILE.getPath(), S3.newFolder().getPath(), "--quiet");
    S3.bucket().copyFromLocalFile(new Path(Trial.FILE.toURI()), new Path("/rows/trial.csv"));
  }

  @Test
  public void underTheFileCommitter() throws IOException, InterruptedException {
    assertSameAsLocal("file");
  }

  @Test
  public void underTheStagingCommitter() throws IOException, InterruptedException {
    assertSameAsLocal("directory");
  }

  private static void assertSameAsLocal(String committer) throws IOException, InterruptedException {
    String results = S3Server.BUCKET + "/" + committer;
    String options =
        String.join(
            " ",
            "-conf " + S3.siteFile(),
            "-D fs.s3a.committer.name=" + committer,
            "-D fs.s3a.committer.staging.tmp.path=" + S3.newFolder());
    assertEquals(
        expected, analyse(S3.bucket(), S3Server.BUCKET + "/rows/trial.csv", results, options));
    assertEquals(
        Set.of("fit", "later"),
        Stream.of(S3.bucket().listStatus(new Path(results)))
            .map(entry -> entry.getPath().getName())
            .collect(Collectors.toSet()));
  }

  /** Fits, predicts, and replaces the predictions by a fusion that reads the rows again. */
  private static List<Map<String, String>> analyse(
      FileSystem fs, String input, String results, String options)
      throws IOException, InterruptedException {
    String fit = results + "/fit";
    String later = results + "/later";
    List<Map<String, String>> tables = new ArrayList<>();
    run(Trial.fit(input, fit, "--strata site --refine 1 " + options));
    tables.add(tables(fs, new Path(fit)));
    for (String command :
        List.of(
            "predict --split-size 32k --input " + input,
            "fuse --fuse treatment --refine 1 --overwrite")) {
      run(List.of((command + " --from " + fit + " --output " + later + " " + options).split(" ")));
      tables.add(tables(fs, new Path(later)));
    }
    return tables;
  }

  private static void run(List<String> args) throws IOException, InterruptedException {
    HadoopJar.run(S3.newFolder(), args).assertSucceeded();
  }

  private static Map<String, String> tables(FileSystem fs, Path folder) throws IOException {
    Map<String, String> tables = new TreeMap<>();
    for (FileStatus file : fs.listStatus(folder)) {
      String name = file.getPath().getName();
      if (name.endsWith(".csv") || name.equals("_SUCCESS")) {
        try (InputStream in = fs.open(file.getPath())) {
          tables.put(name, new String(in.readAllBytes(), StandardCharsets.UTF_8));
        }
      }
    }
    assertFalse(folder.toString(), tables.isEmpty());
    return tables;
  }
}
