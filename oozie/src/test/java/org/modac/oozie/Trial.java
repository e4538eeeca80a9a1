package org.modac.oozie;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/** A fit of the example data, by default in three splits, and the comparison of its results. */
final class Trial {
  static final File FILE = new File(HadoopJar.ROOT, "examples/trial.csv");

  /** One pass and the fusion job. */
  static final String FUSED = "--strata site --fuse treatment --refine 0";

  /** One pass with one map task, for tests in which more would only take time. */
  static final String SINGLE = "--refine 0 --split-size 1m";

  private Trial() {}

  /** Returns the command line; spaces separate the options. */
  static List<String> fit(String input, String output, String options) {
    List<String> args =
        new ArrayList<>(
            List.of(
                "fit",
                "--input",
                input,
                "--output",
                output,
                "--family",
                "binomial",
                "--block-rows",
                "200"));
    args.addAll(List.of(options.split(" ")));
    if (!args.contains("--formula")) {
      args.addAll(List.of("--formula", "recovered ~ age + sex + treatment"));
    }
    if (!args.contains("--split-size")) {
      args.addAll(List.of("--split-size", "16k"));
    }
    return args;
  }

  /** Fits on the local runner, without faults, and returns the tables. */
  static Map<String, String> expected(File folder, String options)
      throws IOException, InterruptedException {
    HadoopJar.run(folder, fit(FILE.getPath(), "out", options)).assertSucceeded();
    return tables(new File(folder, "out"));
  }

  static Map<String, String> tables(File output) throws IOException {
    return tables(FileSystem.getLocal(new Configuration()), new Path(output.getPath()));
  }

  /** Returns the text of each CSV file of a whole result. They hold every bit of every number. */
  static Map<String, String> tables(FileSystem fs, Path output) throws IOException {
    assertTrue(fs.exists(new Path(output, "_SUCCESS")));
    Map<String, String> tables = new TreeMap<>();
    for (FileStatus file : fs.listStatus(output, path -> path.getName().endsWith(".csv"))) {
      try (InputStream in = fs.open(file.getPath())) {
        tables.put(file.getPath().getName(), new String(in.readAllBytes(), StandardCharsets.UTF_8));
      }
    }
    assertEquals("A heading and four terms", 5, tables.get("coefficients.csv").lines().count());
    return tables;
  }
}
