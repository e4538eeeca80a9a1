package org.modac.driver;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** Dates, percentages, truth values and totals as exported, through the commands that read rows. */
public class NotationTest {
  private static final String MODEL = " --formula 'y ~ day + share + flag'";

  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  private Path rows(boolean exported) throws IOException {
    Random random = new Random(1);
    List<String> lines = new ArrayList<>(List.of("site,y,day,share,flag"));
    int total = 0;
    for (int row = 0; row < 60; row++) {
      LocalDate day = LocalDate.of(2024, 1, 1).plusDays(random.nextInt(300));
      int y = random.nextInt(50);
      total += y;
      String flag = random.nextBoolean() ? "TRUE" : "FALSE";
      lines.add(
          String.join(
              ",",
              "s" + row % 3,
              "" + y,
              exported ? day.format(DateTimeFormatter.ofPattern("dd/MM/yyyy")) : day.toString(),
              random.nextInt(100) + (exported ? "%" : ""),
              exported && row % 2 == 0 ? "" + Boolean.parseBoolean(flag) : flag));
    }
    lines.addAll(exported ? List.of("Total," + total + ",,,") : List.of());
    return Run.write(folder, lines);
  }

  private Run run(String line) throws IOException {
    Run run = Run.of(folder, Run.words(line));
    assertEquals(run.err, 0, run.status);
    return run;
  }

  private double predict(Run fit, String row) throws IOException {
    Path input = Run.write(folder, List.of("day,share,flag", row));
    Run run = run("predict --pooled --from " + fit.output + " --input " + input);
    return Run.number(run.table("part-00000.csv").get(0), "mean");
  }

  @Test
  public void laterCommandsReadRowsAsTheFitDid() throws IOException {
    String options = MODEL + " --strata site --levels flag=true,false --split-size 1k";
    Run plain = run("fit --input " + rows(false) + options);
    Run exported = run("fit --input " + rows(true) + options);
    exported.assertCoefficients(plain.coefficients(), 1e-6, 1e-6);
    for (String told : List.of("totals left out", "day first", "percentage points", "spellings")) {
      assertTrue(exported.err, exported.err.contains(told));
    }
    assertEquals(
        predict(plain, "2024-02-01,25,TRUE"), predict(exported, "01/02/2024,25%,True"), 1e-8);
    String fuse = "fuse --fuse flag --refine exact --from ";
    assertEquals(
        Run.number(run(fuse + plain.output).table("fused.csv").get(0), "estimate"),
        Run.number(run(fuse + exported.output).table("fused.csv").get(0), "estimate"),
        1e-6);
  }

  @Test
  public void sitesWithOtherUnitsAreNamed() throws IOException {
    Run plain = run("fit --input " + rows(false) + MODEL);
    Run exported = run("fit --input " + rows(true) + MODEL);
    Run both = run("combine --from " + plain.output + " --from " + exported.output);
    assertTrue(both.err, both.err.contains("[share=%]"));
  }
}
