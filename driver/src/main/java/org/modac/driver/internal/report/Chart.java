package org.modac.driver.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Stream;

/**
 * An SVG drawing with a title and a horizontal axis. It is as wide as a phone, so its text is never
 * scaled far down, and it carries its own styles and background, so it can be saved on its own.
 */
final class Chart {
  static final String INK = "#1d2329";
  static final double TOP = 44;
  static final double RIGHT = 384;

  /** The most rows that get a label each. */
  static final int LABELLED = 60;

  private static final String GRID = "#e6e9ed";
  private static final int LONGEST_LABEL = 20;

  final double left;
  final double bottom;
  private final String title;
  private final Axis across;
  private final List<Html> parts = new ArrayList<>();

  Chart(String title, Axis across, double left, double height) {
    this.title = title;
    this.across = across;
    this.left = left;
    bottom = TOP + height;
    double free = 0;
    for (Map.Entry<Double, String> tick : across.ticks.entrySet()) {
      double place = x(tick.getKey());
      line(GRID, 1, place, TOP, place, bottom + 4);
      double half = width(tick.getValue()) / 2;
      if (place - half >= free && place + half <= RIGHT + 18) {
        text(place, bottom + 14, "middle", tick.getValue());
        free = place + half;
      }
    }
    line(Mark.MIXED.colour, 1, left, bottom, RIGHT, bottom);
    text(
        Math.min((left + RIGHT) / 2, RIGHT - width(across.title) / 2.4),
        bottom + 33,
        "middle",
        across.title);
  }

  /** Returns the height of a plot with a row for each of some items. */
  static double height(int rows) {
    return rows > LABELLED ? 420 : rows * (rows > 15 ? 14.0 : 22.0);
  }

  /** Returns the room that labels need to the left of the plot. */
  static double margin(Stream<String> labels) {
    return 16
        + labels.mapToDouble(label -> width(Html.shorten(label, LONGEST_LABEL))).max().orElse(0);
  }

  /** Estimates a text's width; capitals are broad, and East Asian characters broader. */
  private static double width(String text) {
    return text.codePoints()
        .mapToDouble(letter -> letter >= 0x2e80 ? 12 : Character.isUpperCase(letter) ? 8.6 : 7)
        .sum();
  }

  double x(double value) {
    return left + across.share(value) * (RIGHT - left);
  }

  double y(Axis upward, double value) {
    return bottom - upward.share(value) * (bottom - TOP);
  }

  /** Returns the middle of one of several rows. */
  double row(int index, int rows) {
    return TOP + (index + 0.5) * (bottom - TOP) / rows;
  }

  void drawAxis(Axis upward) {
    upward.ticks.forEach(
        (value, label) -> {
          line(GRID, 1, left, y(upward, value), RIGHT, y(upward, value));
          text(left - 6, y(upward, value), "end", label);
        });
    text(8, TOP - 11, "start", upward.title);
  }

  void text(double x, double y, String anchor, String text) {
    parts.add(
        Html.of(
            "<text x=\"{}\" y=\"{}\" text-anchor=\"{}\">{}</text>",
            round(x),
            round(y + 4),
            anchor,
            text));
  }

  /** Names a row. A long name is shortened, and shown in full under the pointer. */
  void label(double right, double y, String name) {
    String shown = Html.shorten(name, LONGEST_LABEL);
    parts.add(
        Html.of(
            "<text x=\"{}\" y=\"{}\" text-anchor=\"end\">{}{}</text>",
            round(right),
            round(y + 4),
            shown,
            shown.equals(name) ? "" : Html.of("<title>{}</title>", Html.shorten(name, 200))));
  }

  /** Draws through points given as x, y, x, y and so on. */
  void line(String colour, double width, double... points) {
    StringJoiner path = new StringJoiner(" ");
    Arrays.stream(points).forEach(value -> path.add(round(value)));
    parts.add(
        Html.of(
            "<polyline points=\"{}\" fill=\"none\" stroke=\"{}\" stroke-width=\"{}\"/>",
            Html.whole(path.toString()),
            colour,
            round(width)));
  }

  /** Draws a dashed vertical line at a value, if the axis covers it. */
  void rule(double value, String name) {
    if (across.covers(value)) {
      parts.add(
          Html.of(
              "<path d=\"M{} {}V{}\" stroke=\"{}\" stroke-dasharray=\"4 3\"/>",
              round(x(value)),
              round(TOP - 4),
              round(bottom),
              INK));
      text(Math.min(x(value), RIGHT - width(name) / 2 + 8), TOP - 12, "middle", name);
    }
  }

  void mark(double x, double y, Mark mark) {
    shape(x, y, mark.shape, mark.colour, "none");
  }

  void hollow(double x, double y, Mark mark) {
    shape(x, y, mark.shape, "#fff", mark.colour);
  }

  /** Draws an interval, with an arrowhead where it leaves the axis. */
  void interval(double low, double high, double y, Mark mark) {
    line(mark.colour, 1.4, x(low), y, x(high), y);
    if (low < across.low) {
      shape(left, y, "m-4 0l6-2.5v5z", mark.colour, "none");
    }
    if (high > across.high) {
      shape(RIGHT, y, "m4 0l-6-2.5v5z", mark.colour, "none");
    }
  }

  void shape(double x, double y, String outline, String fill, String stroke) {
    parts.add(
        Html.of(
            "<path d=\"M{} {}{}\" fill=\"{}\" stroke=\"{}\"/>",
            round(x),
            round(y),
            Html.whole(outline),
            fill,
            stroke));
  }

  Html figure(String kind, String caption) {
    String height = round(bottom + 44);
    return Html.of(
        "<figure><svg class=\"{}\" viewBox=\"0 0 400 {}\" role=\"img\" aria-label=\"{}\""
            + " font-family=\"Helvetica, Arial, sans-serif\" font-size=\"12\" fill=\"{}\">\n"
            + "<rect width=\"400\" height=\"{}\" rx=\"6\" fill=\"#fff\"/>\n"
            + "<text x=\"8\" y=\"18\" font-size=\"13\" font-weight=\"bold\">{}</text>\n"
            + "{}\n"
            + "</svg><figcaption>{}</figcaption></figure>",
        kind,
        height,
        title,
        INK,
        height,
        Html.shorten(title, 52),
        Html.join(parts),
        caption);
  }

  private static String round(double pixels) {
    long tenths = Math.round(pixels * 10);
    return tenths % 10 == 0 ? Long.toString(tenths / 10) : Double.toString(tenths / 10.0);
  }
}
