package org.modac.driver.internal.report;

import java.util.List;
import java.util.stream.Collectors;
import org.apache.commons.text.StringEscapeUtils;

/** A piece of markup. Plain strings enter it only escaped, so a label can never become a tag. */
final class Html {
  private static final int LONGEST_TEXT = 2000;

  private final String markup;

  private Html(String markup) {
    this.markup = markup;
  }

  /**
   * Fills each {@code {}} of a constant template with a piece of markup or an escaped value. A very
   * long value loses its middle, unless it is given through {@link #whole}.
   */
  static Html of(String template, Object... values) {
    StringBuilder markup = new StringBuilder();
    int from = 0;
    for (Object value : values) {
      int slot = template.indexOf("{}", from);
      markup
          .append(template, from, slot)
          .append(value instanceof Html ? value : whole(shorten(value.toString(), LONGEST_TEXT)));
      from = slot + 2;
    }
    return new Html(markup.append(template, from, template.length()).toString());
  }

  /** Escapes a text that must not be shortened, such as the coordinates of a line. */
  static Html whole(String text) {
    return new Html(StringEscapeUtils.escapeXml10(text));
  }

  static Html join(List<Html> pieces) {
    return new Html(pieces.stream().map(Html::toString).collect(Collectors.joining("\n")));
  }

  static Html list(List<Html> items) {
    return of(
        "<ul>{}</ul>",
        join(items.stream().map(item -> of("<li>{}</li>", item)).collect(Collectors.toList())));
  }

  static Html note(String text) {
    return of("<p class=\"note\">{}</p>", text);
  }

  static Html charts(List<Html> figures) {
    return of("<div class=\"charts\">{}</div>", join(figures));
  }

  /** Drops the middle of a long text, since labels often differ only at one end. */
  static String shorten(String text, int most) {
    if (text.codePointCount(0, text.length()) <= most) {
      return text;
    }
    return text.substring(0, text.offsetByCodePoints(0, most / 2))
        + "…"
        + text.substring(text.offsetByCodePoints(text.length(), -((most - 1) / 2)));
  }

  @Override
  public String toString() {
    return markup;
  }
}
