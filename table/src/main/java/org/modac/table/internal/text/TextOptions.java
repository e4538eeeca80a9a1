package org.modac.table.internal.text;

import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.modac.solver.internal.usage.UsageException;
import org.modac.table.internal.rows.ReadOptions;

/** The user's read options, checked and parsed. */
final class TextOptions {
  /** The delimiters that are tried. Of two that fit equally, the first is less likely by chance. */
  static final String DELIMITERS = "\u0001\t;|, ";

  private static final List<String> DELIMITER_NAMES =
      List.of("control-A", "tab", "semicolon", "pipe", "comma", "space");
  private static final Map<String, String> ESCAPES =
      Map.of(
          "\\t", "\t", "\\001", "\u0001", "\\x01", "\u0001", "\\u0001", "\u0001", "^a", "\u0001",
          "ctrl-a", "\u0001");
  private static final List<String> DEFAULT_MISSING =
      List.of("NA", "NaN", "null", "\\N", ".", "#N/A");

  final List<String> columns;
  final List<String> missing;
  final Optional<Character> delimiter;
  final Optional<NumberStyle> style;
  final String encoding;
  final Optional<Quoting> quoting;
  final Optional<Quoting> earlierQuoting;

  TextOptions(ReadOptions options) {
    columns = options.columns().isEmpty() ? List.of() : split(options.columns());
    missing = options.missing().isEmpty() ? DEFAULT_MISSING : split(options.missing());
    delimiter = given(options.delimiter()).map(TextOptions::delimiter);
    style = given(options.decimal()).map(TextOptions::style);
    encoding = given(options.encoding()).map(TextOptions::encoding).orElse("");
    quoting = given(options.quoting()).map(TextOptions::quoting);
    earlierQuoting = given(options.earlierQuoting()).map(TextOptions::quoting);
  }

  static String name(char delimiter) {
    int index = DELIMITERS.indexOf(delimiter);
    return index < 0 ? "'" + delimiter + "'" : DELIMITER_NAMES.get(index);
  }

  private static Optional<String> given(String option) {
    return Optional.of(option).filter(text -> !text.isEmpty());
  }

  private static List<String> split(String list) {
    return Arrays.stream(list.split(",", -1)).map(String::strip).collect(Collectors.toList());
  }

  private static char delimiter(String text) {
    for (int index = 0; index < DELIMITERS.length(); index++) {
      if (DELIMITER_NAMES.get(index).equalsIgnoreCase(text)) {
        return DELIMITERS.charAt(index);
      }
    }
    String character = ESCAPES.getOrDefault(text.toLowerCase(Locale.ROOT), text);
    if (!character.matches("[\\x01-\\x7f&&[^\\p{Alnum}\"\r\n.+-]]")) {
      throw new UsageException(
          "--delimiter '"
              + text
              + "' cannot separate fields; give one ASCII sign that is no quote and no part of a"
              + " number, or one of "
              + String.join(", ", DELIMITER_NAMES)
              + ".");
    }
    return character.charAt(0);
  }

  private static NumberStyle style(String text) {
    if (List.of(".", "point", "dot").contains(text)) {
      return NumberStyle.POINT_GROUPED;
    }
    if (List.of(",", "comma").contains(text)) {
      return NumberStyle.COMMA_GROUPED;
    }
    throw new UsageException("--decimal '" + text + "' is not a decimal mark; give '.' or ','.");
  }

  private static Quoting quoting(String text) {
    return Arrays.stream(Quoting.values())
        .filter(quoting -> quoting.name().equalsIgnoreCase(text))
        .findFirst()
        .orElseThrow(
            () ->
                new UsageException(
                    "--quoting '" + text + "' is not known; give double, backslash or none."));
  }

  private static String encoding(String text) {
    try {
      return Charset.forName(text).name();
    } catch (IllegalArgumentException e) {
      throw new UsageException(
          "--encoding '"
              + text
              + "' is not known; give a name such as UTF-8, UTF-16 or windows-1252.");
    }
  }
}
