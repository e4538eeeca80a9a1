package org.modac.driver;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;
import static org.junit.Assume.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** Opens a fused report in headless Chromium. */
public class ReportInBrowserTest {
  /** Frames the report at a phone's width, and logs one line on what the browser made of it. */
  private static final String PROBE =
      String.join(
          "\n",
          "<!DOCTYPE html><iframe src='out/report.html' width='375' height='700'></iframe><script>",
          "onload = () => {",
          "  const page = frames[0].document;",
          "  const drawn = [...page.querySelectorAll('figure > svg')].filter(chart =>",
          "    chart.getBoundingClientRect().width > 300 &&"
              + " [...chart.querySelectorAll('polyline')]",
          "      .some(line => line.getAttribute('stroke') == '#0072b2' && line.getTotalLength() >"
              + " 0));",
          "  const sorted = () => {",
          "    page.querySelectorAll('th button')[1].click();",
          "    return page.querySelector('td').textContent;",
          "  };",
          "  console.log('drawn', drawn.map(chart => chart.getAttribute('class')).join(),",
          "    'sorts', sorted() != sorted(), 'scripts', page.scripts.length,",
          "    'label', page.body.textContent.includes('<script>console.error(1)'),",
          "    'fits', page.documentElement.scrollWidth <= 375,",
          "    'requests', frames[0].performance.getEntriesByType('resource').length);",
          "};</script>");

  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  private static Optional<Path> browser() {
    return Arrays.stream(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1))
        .flatMap(place -> Stream.of("chromium", "google-chrome").map(name -> Path.of(place, name)))
        .filter(Files::isExecutable)
        .findFirst();
  }

  @Test
  public void drawsEveryChartWithoutAnErrorOrARequest() throws Exception {
    Optional<Path> browser = browser();
    assumeTrue("Skipped: neither chromium nor google-chrome is on the PATH.", browser.isPresent());
    Path root = folder.newFolder().toPath();
    Run run =
        Run.into(
            root.resolve("out"),
            "fit",
            "--input",
            ReportTest.sites(folder).toString(),
            "--formula",
            "y ~ x",
            "--strata",
            "site",
            "--fuse",
            "x");
    assertEquals(run.err, 0, run.status);

    List<String> console =
        open(browser.get(), Files.writeString(root.resolve("probe.html"), PROBE));

    // The page's policy turns any attempt at a request into a line on the console.
    assertEquals(console.toString(), 1, console.size());
    assertTrue(
        console.get(0),
        console
            .get(0)
            .contains(
                "drawn forest,shrunken,distribution,fusogram,solutions sorts true scripts 1 label"
                    + " true fits true requests 0"));
  }

  /** Returns what a page wrote to the console. */
  private List<String> open(Path browser, Path page) throws IOException, InterruptedException {
    List<String> command =
        new ArrayList<>(
            List.of(
                browser.toString(),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--disable-dev-shm-usage",
                "--host-resolver-rules=MAP * ~NOTFOUND",
                "--allow-file-access-from-files",
                "--enable-logging=stderr",
                "--user-data-dir=" + folder.newFolder(),
                "--dump-dom",
                page.toUri().toString()));
    if (System.getProperty("user.name").equals("root")) {
      // Chromium does not start as root otherwise.
      command.add(1, "--no-sandbox");
    }
    File log = folder.newFile();
    Process process =
        new ProcessBuilder(command)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .redirectError(log)
            .start();
    try {
      assertTrue("The browser hung.", process.waitFor(3, TimeUnit.MINUTES));
    } finally {
      process.destroyForcibly();
    }
    String text = Files.readString(log.toPath(), StandardCharsets.ISO_8859_1);
    assertEquals(text, 0, process.exitValue());
    return text.lines().filter(line -> line.contains(":CONSOLE")).collect(Collectors.toList());
  }
}
