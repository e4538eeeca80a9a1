package org.modac.driver.internal.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The options of a command as text, which is how a result records them. */
final class OptionValues {
  private static final Set<String> INCIDENTAL =
      Set.of("help", "version", "quiet", "verbose", "output", "overwrite");

  private OptionValues() {}

  /** Returns the given or default values by name, without dashes. A flag that is set has "true". */
  static Map<String, List<String>> of(CommandSpec command) {
    Map<String, List<String>> values = new LinkedHashMap<>();
    for (OptionSpec option : command.options()) {
      String name = option.longestName().replaceFirst("^-+", "");
      List<String> given = option.originalStringValues();
      if (INCIDENTAL.contains(name)) {
        continue;
      }
      if (option.arity().max() == 0) {
        if (Boolean.TRUE.equals(option.getValue())) {
          values.put(name, List.of("true"));
        }
      } else if (!given.isEmpty() || option.defaultValue() != null) {
        values.put(name, given.isEmpty() ? List.of(option.defaultValue()) : List.copyOf(given));
      }
    }
    return values;
  }

  /** Returns the options that were typed, as the words of a command, but for some. */
  static List<String> typed(CommandSpec command, Set<String> except) {
    List<String> words = new ArrayList<>();
    of(command)
        .forEach(
            (name, values) -> {
              if (!except.contains(name)
                  && command.commandLine().getParseResult().hasMatchedOption(name)) {
                words.add("--" + name);
                if (command.findOption(name).arity().max() > 0) {
                  words.addAll(values);
                }
              }
            });
    return words;
  }

  /** Returns an earlier fit's options, with a command's in place of any earlier fusion options. */
  static Map<String, List<String>> over(Map<String, List<String>> earlier, CommandSpec command) {
    Map<String, List<String>> values = new LinkedHashMap<>(earlier);
    Set<String> fusion = FuseOptions.names();
    values.keySet().removeIf(name -> fusion.contains("--" + name));
    values.putAll(of(command));
    return values;
  }

  /** Fills an annotated object with those of the stored values that it has options for. */
  static <T> T parse(Map<String, List<String>> values, T target) {
    CommandLine line =
        new CommandLine(target)
            .setExpandAtFiles(false)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setAllowOptionsAsOptionParameters(true);
    line.parseArgs(
        values.keySet().stream()
            .filter(name -> line.getCommandSpec().findOption("--" + name) != null)
            .flatMap(
                name ->
                    values.get(name).stream()
                        .flatMap(
                            value ->
                                line.getCommandSpec().findOption("--" + name).arity().max() == 0
                                    ? Stream.of("--" + name)
                                    : Stream.of("--" + name, value)))
            .toArray(String[]::new));
    return target;
  }
}
