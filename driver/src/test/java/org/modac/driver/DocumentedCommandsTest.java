package org.modac.driver;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;
import org.junit.runner.RunWith;
import org.junit.runners.Parameterized;

/** Runs the commands that pages of the manual show, and finds the output that they show. */
@RunWith(Parameterized.class)
public class DocumentedCommandsTest {
  private static final String PROMPT = "    bin/modac ";

  /** The folders that the pages write to. */
  private static final String FOLDERS = "(out|study|pooled|groups|honest)(/.*)?";

  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  @Parameterized.Parameter public String page;

  @Parameterized.Parameters(name = "{0}")
  public static List<String> pages() {
    return List.of(
        "README.md",
        "docs/tutorial.md",
        "docs/from-r.md",
        "docs/sites.md",
        "docs/mixed.md",
        "docs/repeated.md");
  }

  /**
   * A fenced block of text holds lines that the command before it prints, in their order. A command
   * that is written in any other way than the prompt would escape the test, and so fails it.
   */
  @Test
  public void commandsPrintWhatIsShown() throws IOException {
    String work = folder.getRoot() + "/";
    String text = Files.readString(Path.of("..", page)).replaceAll(" \\\\\n +", " ");
    Iterator<String> printed = Collections.emptyIterator();
    boolean isShown = false;
    int compared = 0;
    for (String line : text.split("\n")) {
      if (line.startsWith(PROMPT)) {
        Run run =
            Run.plain(
                Arrays.stream(Run.words(line.substring(PROMPT.length())))
                    .map(
                        word ->
                            word.startsWith("examples/")
                                ? "../" + word
                                : word.matches(FOLDERS) ? work + word : word)
                    .toArray(String[]::new));
        assertEquals(line + "\n" + run.err, 0, run.status);
        printed = run.out.replace(work, "").lines().iterator();
      } else if (line.startsWith("```")) {
        isShown = line.equals("```text");
      } else if (isShown && !line.equals("...")) {
        boolean found = false;
        while (!found && printed.hasNext()) {
          found = printed.next().stripTrailing().equals(line);
        }
        assertTrue("Not printed: " + line, found);
        compared++;
      } else {
        assertFalse("Not run: " + line, line.matches("\\s*(\\$ )?(bin/)?modac [a-z]+ --.*"));
      }
    }
    assertTrue(compared > 0);
  }
}
