package org.modac.driver;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVRecord;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

public class PredictTest {
  private static final Path DATA = Path.of("src/test/resources/org/modac/driver");
  private static final Path COPIES = Path.of("src/test/resources/copies");

  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  private Run predict(Run fit, Path input, String... options) throws IOException {
    assertEquals(fit.err, 0, fit.status);
    return Run.of(
        folder,
        Stream.concat(
                Stream.of("predict", "--from", fit.output.toString(), "--input", input.toString()),
                Stream.of(options))
            .toArray(String[]::new));
  }

  private static List<CSVRecord> rows(Run run) throws IOException {
    assertEquals(run.err, 0, run.status);
    List<CSVRecord> rows = new ArrayList<>();
    for (String part :
        new TreeSet<>(
            List.of(run.output.toFile().list((parent, name) -> name.startsWith("part-"))))) {
      rows.addAll(run.table(part));
    }
    return rows;
  }

  private static List<String> column(Run run, String name) throws IOException {
    return rows(run).stream().map(row -> row.get(name)).collect(Collectors.toList());
  }

  private static List<String> kinds(Run run) throws IOException {
    return column(run, "note").stream()
        .map(note -> note.replaceFirst(":.*", ""))
        .collect(Collectors.toList());
  }

  private Path write(String... lines) throws IOException {
    return Run.write(folder, List.of(lines));
  }

  @Test
  public void linearOrdinalAndFusedModelsAgreeWithR() throws IOException {
    compareWithR(row -> !row.get("family").equals("cox"));
  }

  @Test
  public void strataForcedTogetherWarnOfTheirStandardErrors() throws IOException {
    Path input = DATA.resolve("strata-rows.csv");
    for (String lambda : List.of("0", "1000")) {
      Run fit =
          Run.fit(
              folder,
              input,
              "poisson",
              "count ~ x + z",
              "--strata",
              "site",
              "--fuse",
              "intercept,x",
              "--fusion-lambda",
              lambda);
      Run run = predict(fit, input);
      assertEquals(run.err, 0, run.status);
      assertEquals(run.err, lambda.equals("1000"), run.err.contains("standard errors may be off"));
    }
  }

  @Test
  public void coxAgreesWithR() throws IOException {
    compareWithR(row -> row.get("family").equals("cox"));
  }

  private void compareWithR(Predicate<CSVRecord> chosen) throws IOException {
    List<CSVRecord> expected =
        Run.read(DATA.resolve("predict-expected.csv")).stream()
            .filter(chosen)
            .collect(Collectors.toList());
    assertFalse(expected.isEmpty());
    for (int first = 0; first < expected.size(); first += 6) {
      CSVRecord model = expected.get(first);
      Path input = DATA.resolve(model.get("input"));
      Run fit =
          Run.fit(
              folder,
              input,
              model.get("family"),
              model.get("formula"),
              ("--refine exact " + model.get("options")).trim().split(" ", -1));
      List<CSVRecord> got = rows(predict(fit, input));
      for (int i = 0; i < 6; i++) {
        CSVRecord want = expected.get(first + i);
        assertEquals(want.toString(), "", got.get(i).get("note"));
        for (String name : List.of("link", "std_error", "mean", "mean_std_error")) {
          assertEquals(
              name + " " + want,
              Run.number(want, name),
              Run.number(got.get(i), name),
              1e-6 * Math.abs(Run.number(want, name)));
        }
        if (!want.get("class").isEmpty()) {
          assertEquals(want.get("class"), got.get(i).get("class"));
          assertEquals(Run.number(want, "top"), Run.number(got.get(i), "probability_high"), 1e-7);
          assertEquals(
              1 - Run.number(want, "top"),
              Run.number(got.get(i), "probability_low") + Run.number(got.get(i), "probability_mid"),
              1e-7);
        }
      }
    }
  }

  @Test
  public void noRowIsDroppedAndEachSaysWhatIsWrong() throws IOException {
    Run fit =
        Run.fit(folder, DATA.resolve("rows.csv"), "gaussian", "y ~ g + log(w)", "--missing", "999");
    Path input =
        write(
            "id,G,w,note",
            "=1+1,a,1,NA",
            "2,z,1,x",
            "3,a,,x",
            "4,a,heavy,x",
            "5,a",
            ",,,",
            "7,b,0,x",
            "8,a,999,x",
            "009,c,2,x");
    Run run = predict(fit, input, "--keep", "id,note");
    assertEquals(List.of("'=1+1", "2", "3", "4", "5", "", "7", "8", "009"), column(run, "id"));
    assertEquals(
        List.of(
            "",
            "unseen level",
            "missing value",
            "bad row",
            "bad row",
            "missing value",
            "bad row",
            "missing value",
            ""),
        kinds(run));
    assertEquals("NA", rows(run).get(0).get("input_note"));
    assertEquals("unseen level: g is 'z'", rows(run).get(1).get("note"));
    assertEquals(7, Collections.frequency(column(run, "link"), ""));
    assertEquals("Predicted 2 of 9 rows from the pooled model.", run.out.strip());
    assertTrue(run.err, run.err.contains("7 (missing value 3, unseen level 1, bad row 3)"));
    predict(fit, input, "--on-bad-row", "fail").assertRefused(1, "line 5", "heavy");
    predict(fit, write("g,v", "a,1")).assertRefused(1, "no column 'w'");
    predict(fit, input, "--strata", "id").assertRefused(2, "pooled model");
  }

  @Test
  public void typesAndTheDotComeFromTheFit() throws IOException {
    Run fit =
        Run.fit(
            folder,
            write(
                "y,code,day",
                "1,1,2020-01-01",
                "2,1,2020-01-02",
                "13,x,2020-01-03",
                "14,x,2020-01-04",
                "25,z,2020-01-05",
                "26,z,2020-01-06"),
            "gaussian",
            "y ~ .");
    Run run = predict(fit, write("extra,day,code", "5,2020-01-03 12:00:00,1"));
    assertEquals(3.5, Run.number(rows(run).get(0), "mean"), 1e-8);
  }

  @Test
  public void aliasedAndSeparatedTermsAreNotedOnlyWhereTheyMatter() throws IOException {
    Path training =
        write(
            "y,a,b,x,twice",
            "1,p,v,1,2",
            "2,p,v,2,4",
            "3,q,u,4,8",
            "5,q,u,3,6",
            "4,q,v,5,10",
            "9,q,v,7,14");
    Run run =
        predict(
            Run.fit(folder, training, "gaussian", "y ~ a * b + x + twice"),
            write("a,b,x,twice", "q,v,50,100", "p,u,1,2", "q,v,5,11"));
    assertEquals(List.of("", "undetermined", "undetermined"), kinds(run));
    assertEquals(2, Collections.frequency(column(run, "std_error"), ""));
    Run separated = Run.fit(folder, DATA.resolve("rows.csv"), "binomial", "never_in_c ~ g + x");
    assertEquals(List.of("", "separated"), kinds(predict(separated, write("g,x", "b,1", "c,1"))));
  }

  @Test
  public void votingGivesItsOwnEstimatesAndNoErrors() throws IOException {
    Run fit =
        Run.fit(
            folder,
            DATA.resolve("rows.csv"),
            "gaussian",
            "y ~ x + w",
            "--method",
            "voting",
            "--block-rows",
            "100");
    CSVRecord row = rows(predict(fit, write("x,w", "2,0"))).get(0);
    assertEquals(
        Run.number(fit.coefficient("(Intercept)"), "estimate")
            + 2 * Run.number(fit.coefficient("x"), "estimate"),
        Run.number(row, "link"),
        1e-12);
    assertEquals("", row.get("std_error"));
  }

  @Test
  public void combinedSitesNeedAColumnOfStrataOrThePooledModel() throws IOException {
    Path parent = folder.newFolder().toPath();
    Run.into(
        parent.resolve("north"),
        "fit",
        "--formula",
        "y ~ x",
        "--input",
        write("y,x", "1,1", "2.1,2", "3,3").toString());
    Run.into(
        parent.resolve("south"),
        "fit",
        "--formula",
        "y ~ x",
        "--input",
        write("y,x", "11,1", "12.1,2", "13,3").toString());
    Run both =
        Run.of(
            folder,
            "combine",
            "--from",
            parent + "/*",
            "--fuse",
            "intercept",
            "--fusion-lambda",
            "0");
    Path input = write("x,site", "2,south", "2,west");
    predict(both, input).assertRefused(2, "--strata", "--pooled");
    Run run = predict(both, input, "--strata", "site");
    assertEquals(36.1 / 3, Run.number(rows(run).get(0), "mean"), 1e-6);
    assertEquals(List.of("", "unseen stratum"), kinds(run));
    assertEquals(42.2 / 6, Run.number(rows(predict(both, input, "--pooled")).get(1), "mean"), 1e-9);
  }

  @Test
  public void rowsKeepTheirOrderAcrossSplitsOfAWideFactor() throws IOException {
    List<String> lines = new ArrayList<>(List.of("id,g,y"));
    IntStream.range(0, 1000).forEach(i -> lines.add(i + ",g" + i % 500 + "," + i));
    Path input = Run.write(folder, lines);
    List<CSVRecord> rows =
        rows(
            predict(
                Run.fit(folder, input, "gaussian", "y ~ g"),
                input,
                "--keep",
                "id",
                "--split-size",
                "1k"));
    assertEquals(1000, rows.size());
    for (int i = 0; i < rows.size(); i++) {
      assertEquals(String.valueOf(i), rows.get(i).get("id"));
      assertEquals(i % 500 + 250, Run.number(rows.get(i), "mean"), 1e-6);
      assertEquals(250, Run.number(rows.get(i), "std_error"), 1e-6);
    }
  }

  @Test
  public void typedFilesAndPartitionFoldersPredictAsTextDoes() throws IOException {
    List<String> names = Run.read(COPIES.resolve("table.csv")).get(0).getParser().getHeaderNames();
    Run fit =
        Run.fit(
            folder,
            COPIES.resolve("table.csv"),
            "gaussian",
            "y ~ x + factor(dose) + arm + smoker + day + cost");
    List<String> links = column(predict(fit, COPIES.resolve("table.csv")), "link");
    for (String name : List.of("snappy.avro", "snappy.parquet")) {
      Path root = folder.newFolder().toPath();
      Files.copy(
          COPIES.resolve(name), Files.createDirectory(root.resolve("batch=7")).resolve(name));
      Run run = predict(fit, root, "--keep", "batch," + names.get(0));
      assertEquals(links, column(run, "link"));
      assertEquals(Set.of("7"), Set.copyOf(column(run, "batch")));
      assertEquals(
          Run.read(COPIES.resolve("table.csv")).get(0).get(0), rows(run).get(0).get(names.get(0)));
    }
  }
}
