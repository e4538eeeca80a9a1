package org.modac.formula.internal.syntax;

import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Cuts a formula into tokens, one at a time, so that the first mistake is the one reported. */
final class Lexer {
  private static final Pattern SPACE = Pattern.compile("[\\s\\p{Z}]++");
  private static final Pattern NUMBER =
      Pattern.compile("(\\d++(\\.\\d*+)?|\\.\\d++)([eE][+-]?\\d++)?L?");
  private static final Pattern SYMBOL =
      Pattern.compile("::|\\|\\||%in%|%/%|%%|\\*\\*|[=!<>]=|[-+*/^:~(),=<>!&|]");
  private static final Set<String> CONSTANTS = Set.of("TRUE", "FALSE", "NA", "NaN", "Inf", "NULL");

  private final String source;
  private final Matcher matcher;
  private int at;
  private int position = 1;

  Lexer(String source) {
    this.source = source;
    this.matcher = SPACE.matcher(source);
  }

  Token next() {
    take(SPACE);
    int start = position;
    if (at == source.length()) {
      return new Token(Token.Type.END, "", start);
    }
    if (take(NUMBER)) {
      String number = matcher.group();
      if (Double.isInfinite(Double.parseDouble(number.replace("L", "")))) {
        throw Token.error(start, "the number is too large; write one below 1e308");
      }
      return new Token(Token.Type.NUMBER, number, start);
    }
    if (take(Spelling.BARE_NAME)) {
      if (CONSTANTS.contains(matcher.group())) {
        return new Token(Token.Type.CONSTANT, matcher.group(), start);
      }
      return new Token(
          matcher.group().equals(".") ? Token.Type.SYMBOL : Token.Type.NAME,
          matcher.group(),
          start);
    }
    if (take(SYMBOL)) {
      return new Token(Token.Type.SYMBOL, matcher.group().replace("**", "^"), start);
    }
    if ("`'\"".indexOf(source.charAt(at)) >= 0) {
      return quoted();
    }
    throw Token.error(
        start,
        "'"
            + Character.toString(source.codePointAt(at))
            + "' has no meaning; if it is part of a column's name, put the name in backticks");
  }

  private Token quoted() {
    int start = position;
    char quote = source.charAt(at);
    StringBuilder text = new StringBuilder();
    for (int i = at + 1; i < source.length(); i++) {
      if (source.charAt(i) == quote) {
        if (quote == '`' && text.length() == 0) {
          throw Token.error(start, "the backticks are empty; put a column's name between them");
        }
        moveTo(i + 1);
        return new Token(quote == '`' ? Token.Type.NAME : Token.Type.TEXT, text.toString(), start);
      }
      if (source.startsWith("\\\\", i) || source.startsWith("\\" + quote, i)) {
        i++;
      }
      text.append(source.charAt(i));
    }
    throw Token.error(
        start,
        "the " + (quote == '`' ? "backtick" : "quote") + " is never closed; add another " + quote);
  }

  private boolean take(Pattern pattern) {
    if (!matcher.usePattern(pattern).region(at, source.length()).lookingAt()) {
      return false;
    }
    moveTo(matcher.end());
    return true;
  }

  private void moveTo(int end) {
    position += source.codePointCount(at, end);
    at = end;
  }
}
