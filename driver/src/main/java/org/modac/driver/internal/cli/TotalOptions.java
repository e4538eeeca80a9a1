package org.modac.driver.internal.cli;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import picocli.CommandLine.Model.CommandSpec;

/** Makes the options of {@code fit --onto} from those of a day's fit and of {@code combine}. */
public final class TotalOptions {
  private TotalOptions() {}

  /**
   * Returns one list without a repeated option. How rows are read and fitted is the day's choice.
   * The total's fusion and intervals are those of {@code combine}, even where it names none.
   */
  public static List<String> of(List<String> ofFit, List<String> ofCombine) {
    CommandSpec fit = CommandSpec.forAnnotatedObject(new FitCommand());
    List<String> ofTotal = without(Set.of("--refine"), ofCombine, fit);
    Set<String> replaced = new HashSet<>(FuseOptions.names());
    replaced.add("--confidence");
    ofTotal.stream()
        .map(TotalOptions::nameOf)
        .filter(fit.optionsMap()::containsKey)
        .forEach(replaced::add);
    List<String> words = without(replaced, ofFit, fit);
    words.addAll(ofTotal);
    return words;
  }

  private static List<String> without(Set<String> names, List<String> words, CommandSpec command) {
    List<String> kept = new ArrayList<>();
    for (Iterator<String> rest = words.iterator(); rest.hasNext(); ) {
      String word = rest.next();
      if (!names.contains(nameOf(word))) {
        kept.add(word);
      } else if (names.contains(word)
          && command.findOption(word).arity().min() > 0
          && rest.hasNext()) {
        rest.next();
      }
    }
    return kept;
  }

  private static String nameOf(String word) {
    return word.split("=", 2)[0];
  }
}
