package org.modac.driver;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** Every relative link, image and anchor in the manual leads somewhere. */
public class DocumentLinksTest {
  private static final Pattern LINK =
      Pattern.compile("(?:\\]\\(|\\b(?:src|href)=\"|(?m:^\\[[^]]+]: +))([^)\"\\s]+)");
  private static final Pattern HEADING = Pattern.compile("(?m)^#+ +(.+)$");

  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  @Test
  public void manualHasNoBrokenLink() throws IOException {
    List<String> broken = brokenLinks(Path.of("../README.md"));
    broken.addAll(brokenLinks(Path.of("../avro-schemas/README.md")));
    int pages = 0;
    try (DirectoryStream<Path> docs = Files.newDirectoryStream(Path.of("../docs"), "*.md")) {
      for (Path page : docs) {
        broken.addAll(brokenLinks(page));
        pages++;
      }
    }
    assertTrue(pages > 0);
    assertEquals(List.of(), broken);
  }

  @Test
  public void findsAbsentFilesImagesAndAnchors() throws IOException {
    Path page = folder.newFile("a.md").toPath();
    Files.writeString(
        page,
        "## Accuracy: `--refine`\n[x](#accuracy---refine) [x](https://example.org) `[x](code)`\n"
            + "```\n# speed\n```\n[x](b.md) <img src=\"c.svg\"> [x](a.md#speed)\n");
    assertEquals(List.of("a.md: b.md", "a.md: c.svg", "a.md: a.md#speed"), brokenLinks(page));
  }

  private static List<String> brokenLinks(Path page) throws IOException {
    List<String> broken = new ArrayList<>();
    Matcher link = LINK.matcher(withoutCodeBlocks(page).replaceAll("`[^`\n]*`", ""));
    while (link.find()) {
      if (link.group(1).matches("[a-z]+:.*")) {
        continue;
      }
      String[] parts = link.group(1).split("#", 2);
      Path target = parts[0].isEmpty() ? page : page.resolveSibling(parts[0]);
      if (!Files.exists(target) || (parts.length == 2 && !anchors(target).contains(parts[1]))) {
        broken.add(page.getFileName() + ": " + link.group(1));
      }
    }
    return broken;
  }

  /** As on GitHub: lower case, no punctuation, hyphens for spaces, and a number on repeats. */
  private static Set<String> anchors(Path page) throws IOException {
    Set<String> anchors = new HashSet<>();
    Matcher heading = HEADING.matcher(withoutCodeBlocks(page));
    while (heading.find()) {
      String name =
          heading
              .group(1)
              .toLowerCase(Locale.ROOT)
              .replaceAll("[^\\p{L}\\p{N} _-]", "")
              .replace(' ', '-');
      String anchor = name;
      for (int repeat = 1; !anchors.add(anchor); repeat++) {
        anchor = name + "-" + repeat;
      }
    }
    return anchors;
  }

  private static String withoutCodeBlocks(Path page) throws IOException {
    return Files.readString(page).replaceAll("(?ms)^```.*?^```", "");
  }
}
