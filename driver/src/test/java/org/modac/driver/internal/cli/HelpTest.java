package org.modac.driver.internal.cli;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.Test;
import org.modac.driver.Run;
import picocli.CommandLine;

/** What every registered command owes its reader. */
public class HelpTest {
  @Test
  public void fitListsEveryOptionOnceAndTheCommonOnesFirst() {
    String help = Run.plain("fit", "--help").out;
    List<String> listed =
        Pattern.compile("(?m)^ {2}(?:-., | {4})(--[a-z0-9-]+)")
            .matcher(help)
            .results()
            .map(found -> found.group(1))
            .collect(Collectors.toList());
    assertEquals(List.of("--input", "--formula", "--family", "--output"), listed.subList(0, 4));
    assertEquals(Set.copyOf(listed).size(), listed.size());
    assertTrue(
        help,
        listed.containsAll(
            new CommandLine(new FitCommand()).getCommandSpec().optionsMap().keySet()));
  }

  @Test
  public void everyCommandHasAnExampleThatParsesAndCorrectsAMistypedOption() {
    for (ModacCommand command : RootCommand.commands()) {
      CommandLine line = new CommandLine(command).setCaseInsensitiveEnumValuesAllowed(true);
      String name = line.getCommandName();
      Run help = Run.plain(name, "--help");
      assertEquals(help.err, 0, help.status);
      Matcher example =
          Pattern.compile("Examples?:\\s+modac " + name + " ((?:.*\\\\\\R)*.*)").matcher(help.out);
      assertTrue(help.out, example.find());
      line.parseArgs(Run.words(example.group(1).replace('\\', ' ')));
      Set<String> options = line.getCommandSpec().optionsMap().keySet();
      String longest = Collections.max(options, Comparator.comparingInt(String::length));
      for (String option : List.of(longest, "--verbose")) {
        Run mistyped = Run.plain(name, option.substring(0, 3) + option.substring(4));
        assertEquals(mistyped.err, 2, mistyped.status);
        assertTrue(mistyped.err, mistyped.err.contains("did you mean " + option + "?"));
      }
    }
  }
}
