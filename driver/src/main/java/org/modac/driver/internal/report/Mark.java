package org.modac.driver.internal.report;

import java.util.List;

/**
 * The look of a group: an Okabe–Ito colour, and a shape for those who cannot tell colours apart.
 */
final class Mark {
  private static final List<String> COLOURS =
      List.of("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9");

  /** Outlines around the current point. Five shapes and six colours make thirty looks. */
  private static final List<String> SHAPES =
      List.of(
          "m-3.5 0a3.5 3.5 0 1 0 7 0a3.5 3.5 0 1 0-7 0z",
          "m-3.2-3.2h6.4v6.4h-6.4z",
          "m0-4.2l4.2 7.4h-8.4z",
          "m0-4.5l4.5 4.5-4.5 4.5-4.5-4.5z",
          "m0 4.2l4.2-7.4h-8.4z");

  static final Mark PLAIN = of(1);
  static final Mark MIXED = of(0);
  static final Mark FAINT = new Mark("#b9c0c8", SHAPES.get(0));

  final String colour;
  final String shape;

  private Mark(String colour, String shape) {
    this.colour = colour;
    this.shape = shape;
  }

  /** Returns the mark of a group, counted from 1; 0 stands for strata of several groups. */
  static Mark of(int group) {
    return group == 0
        ? new Mark("#6b7580", SHAPES.get(0))
        : new Mark(
            COLOURS.get((group - 1) % COLOURS.size()), SHAPES.get((group - 1) % SHAPES.size()));
  }

  Html legend() {
    return Html.of(
        "<svg width=\"11\" height=\"11\" aria-hidden=\"true\"><path d=\"M5.5 5.5{}\""
            + " fill=\"{}\"/></svg>",
        shape,
        colour);
  }
}
