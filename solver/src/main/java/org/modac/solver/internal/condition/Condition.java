package org.modac.solver.internal.condition;

import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Something that a user must be told: its kind, and the names and numbers that it concerns. */
public final class Condition implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final Pattern SETTING = Pattern.compile("\\{([A-Z0-9_]+) ?([^}]*)}");
  private static final Pattern ADVICE = Pattern.compile("\\[([^\\]]*)]");

  /** A kind of condition. Enums implement it. */
  public interface Kind extends Serializable {
    /**
     * Returns the sentence as a format for the arguments. In it {@code {REFINE exact}} stands for a
     * {@link Setting} with a value. Advice in square brackets is left out at an edge that lacks one
     * of its settings.
     */
    String template();

    /** Returns the condition with these arguments: text, numbers, settings, conditions or lists. */
    default Condition of(Object... arguments) {
      return new Condition(this, List.of(arguments));
    }

    /** Returns the exception for rows that cannot be fitted. */
    default ConditionException refusal(Object... arguments) {
      return new ConditionException(of(arguments), ConditionException.Fault.DATA);
    }

    /** Returns the exception for a request that is wrong whatever the rows hold. */
    default ConditionException misuse(Object... arguments) {
      return new ConditionException(of(arguments), ConditionException.Fault.REQUEST);
    }

    /** Throws {@link #misuse} unless the request is valid. */
    default void unless(boolean valid, Object... arguments) {
      if (!valid) {
        throw misuse(arguments);
      }
    }
  }

  private final Kind kind;
  private final List<Object> arguments;

  private Condition(Kind kind, List<Object> arguments) {
    this.kind = kind;
    this.arguments = arguments;
  }

  public Kind kind() {
    return kind;
  }

  public List<Object> arguments() {
    return arguments;
  }

  /** Returns the sentence for an edge. Arguments go in last, so that users' text stays text. */
  public String in(Vocabulary edge) {
    String offered =
        ADVICE
            .matcher(kind.template())
            .replaceAll(advice -> isOffered(advice.group(1), edge) ? "$1" : "");
    String format =
        SETTING
            .matcher(offered)
            .replaceAll(
                found ->
                    Matcher.quoteReplacement(
                        name(Setting.valueOf(found.group(1)), found.group(2), edge)));
    return String.format(
        Locale.ROOT, format, arguments.stream().map(value -> show(value, edge)).toArray());
  }

  private static boolean isOffered(String advice, Vocabulary edge) {
    return SETTING
        .matcher(advice)
        .results()
        .allMatch(found -> edge.name(Setting.valueOf(found.group(1)), found.group(2)).isPresent());
  }

  private static String name(Setting setting, String value, Vocabulary edge) {
    return edge.name(setting, value).or(() -> Vocabulary.PLAIN.name(setting, value)).orElseThrow();
  }

  private static Object show(Object value, Vocabulary edge) {
    if (value instanceof Setting) {
      return name((Setting) value, "", edge);
    }
    if (value instanceof Condition) {
      return ((Condition) value).in(edge);
    }
    if (value instanceof Enum) {
      return Vocabulary.word((Enum<?>) value);
    }
    return value instanceof List ? Vocabulary.list((List<?>) value) : value;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Condition
        && kind.equals(((Condition) other).kind)
        && arguments.equals(((Condition) other).arguments);
  }

  @Override
  public int hashCode() {
    return Objects.hash(kind, arguments);
  }

  @Override
  public String toString() {
    return in(Vocabulary.PLAIN);
  }
}
