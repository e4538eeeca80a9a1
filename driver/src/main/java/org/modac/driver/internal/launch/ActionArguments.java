package org.modac.driver.internal.launch;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.modac.driver.internal.cli.TotalOptions;
import org.modac.solver.internal.usage.UsageException;

/** Makes a command line from a workflow's arguments, whose number Oozie cannot vary. */
public final class ActionArguments {
  private static final String OPTIONS = "--options=";
  private static final String DAY_OPTIONS = "--day-options=";
  private static final Pattern UNSET = Pattern.compile("--[a-z][a-z0-9-]*=\\s*");
  private static final char UNQUOTED = 0;

  private ActionArguments() {}

  /**
   * Drops options without a value, and replaces {@code --options=TEXT} by the words of the text.
   * Any {@code --day-options=TEXT} before it is merged with it, by {@link TotalOptions}.
   *
   * @param args the arguments; Oozie passes an empty one as null
   * @throws UsageException if a quote in the text is not closed
   */
  public static String[] expand(String... args) {
    List<String> words = new ArrayList<>();
    List<String> ofDay = null;
    for (String arg : args) {
      if (arg == null) {
        continue;
      }
      if (arg.startsWith(DAY_OPTIONS)) {
        ofDay = split(arg.substring(DAY_OPTIONS.length()));
      } else if (arg.startsWith(OPTIONS)) {
        List<String> own = split(arg.substring(OPTIONS.length()));
        words.addAll(ofDay == null ? own : TotalOptions.of(ofDay, own));
        ofDay = null;
      } else if (!UNSET.matcher(arg).matches()) {
        words.add(arg);
      }
    }
    if (ofDay != null) {
      words.addAll(TotalOptions.of(ofDay, List.of()));
    }
    return words.toArray(new String[0]);
  }

  /** Splits at white space outside single or double quotes. Nothing else is special. */
  private static List<String> split(String text) {
    List<String> words = new ArrayList<>();
    StringBuilder word = new StringBuilder();
    boolean begun = false;
    char quote = UNQUOTED;
    for (int i = 0; i < text.length(); i++) {
      char next = text.charAt(i);
      if (quote == UNQUOTED && Character.isWhitespace(next)) {
        if (begun) {
          words.add(word.toString());
        }
        word.setLength(0);
        begun = false;
        continue;
      }
      begun = true;
      if (next == quote) {
        quote = UNQUOTED;
      } else if (quote == UNQUOTED && (next == '\'' || next == '"')) {
        quote = next;
      } else {
        word.append(next);
      }
    }
    UsageException.require(
        quote == UNQUOTED, "A quote is left open in the options " + text + "; close it.");
    if (begun) {
      words.add(word.toString());
    }
    return words;
  }
}
