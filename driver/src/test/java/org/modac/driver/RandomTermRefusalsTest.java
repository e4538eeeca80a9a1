package org.modac.driver;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** What cannot go with random terms is refused by name, with what to use instead. */
public class RandomTermRefusalsTest {
  private static final int USAGE = 2;

  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  /** The input does not exist, so a refusal that waited for rows would be another one. */
  private Run fit(String family, String formula, String options) throws IOException {
    Path absent = folder.getRoot().toPath().resolve("absent.csv");
    return Run.fit(folder, absent, family, formula, Run.words(options));
  }

  private void assertRefused(String options, String... words) throws IOException {
    Run run = fit("binomial", "y ~ x + (1 | site)", options);
    run.assertRefused(USAGE, "Random terms cannot be used with");
    run.assertRefused(USAGE, words);
  }

  @Test
  public void optionsAreRefusedBeforeTheInputIsOpened() throws IOException {
    assertRefused("--cluster id", "--cluster", "GEE");
    assertRefused("--strata arm", "--strata", "fixed factor");
    assertRefused("--fuse all", "fusion", "--strata site");
    assertRefused("--no-center", "fusion");
    assertRefused("--firth", "--firth");
    assertRefused("--covariance robust", "--covariance robust", "--cluster site");
    assertRefused("--ridge 0.1", "--ridge");
    assertRefused("--method voting", "--method voting");
    assertRefused("--method meta", "--method meta");
    fit("cox", "Surv(t, d) ~ x + (1 | site)", "")
        .assertRefused(USAGE, "--family cox", "strata(site)", "cluster(site)");
  }

  @Test
  public void secondGroupingFactorsAreRefusedBeforeTheInputIsOpened() throws IOException {
    fit("gaussian", "y ~ (1 | site) + (1 | rater)", "").assertRefused(USAGE, "crossed", "rater");
    fit("gaussian", "y ~ (1 | site/ward)", "").assertRefused(USAGE, "nested", "fixed factor");
  }

  @Test
  public void theLimitOnGroupsSpeaksOfGroups() throws IOException {
    List<String> lines = new ArrayList<>(List.of("y,f,g"));
    for (int i = 0; i < 2000; i++) {
      lines.add(i % 7 + ",f" + i % 300 + "," + i);
    }
    Run.fit(folder, Run.write(folder, lines), "gaussian", "y ~ f + (1 | g)")
        .assertRefused(1, "2,000 groups", "group by a coarser column");
  }
}
