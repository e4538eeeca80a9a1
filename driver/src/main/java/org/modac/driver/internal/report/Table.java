package org.modac.driver.internal.report;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** A table that the page's script makes sortable. */
final class Table {
  /** More rows would make the page large and slow. */
  static final int MOST_ROWS = 2000;

  /** A table of more rows scrolls within the page. */
  private static final int LONG = 25;

  private static final int LONGEST_CELL = 120;

  private final List<String> headings;
  private final List<Html> rows = new ArrayList<>();
  private final Set<Integer> prose = new HashSet<>();
  private int omitted;

  Table(String... headings) {
    this(List.of(headings));
  }

  Table(List<String> headings) {
    this.headings = headings;
  }

  /** Lets a column's text stand flush left and wrap. */
  Table withProse(int column) {
    prose.add(column);
    return this;
  }

  /** Returns a cell that sorts by a value. */
  static Html number(double value, String shown) {
    return Double.isNaN(value)
        ? Html.of("<td></td>")
        : Html.of("<td data-v=\"{}\">{}</td>", value, shown);
  }

  static Html number(double value) {
    return number(value, Numbers.round(value));
  }

  static Html whole(double value) {
    return number(value, Numbers.whole(value));
  }

  static Html probability(double value) {
    return number(value, Numbers.probability(value));
  }

  /** Adds a row of texts and ready cells. */
  void row(Object... cells) {
    if (rows.size() == MOST_ROWS) {
      omitted++;
      return;
    }
    List<Html> row = new ArrayList<>();
    for (Object cell : cells) {
      row.add(
          cell instanceof Html
              ? (Html) cell
              : prose.contains(row.size())
                  ? Html.of("<td class=\"words\">{}</td>", cell)
                  : Html.of("<td>{}</td>", Html.shorten(cell.toString(), LONGEST_CELL)));
    }
    rows.add(Html.of("<tr>{}</tr>", Html.join(row)));
  }

  Html html() {
    List<Html> head = new ArrayList<>();
    for (String heading : headings) {
      head.add(
          Html.of(
              prose.contains(head.size()) ? "<th class=\"words\">{}</th>" : "<th>{}</th>",
              heading));
    }
    return Html.of(
        "<div class=\"{}\"><table><thead><tr>{}</tr></thead><tbody>{}</tbody></table></div>{}",
        rows.size() > LONG ? "table long" : "table",
        Html.join(head),
        Html.join(rows),
        omitted == 0
            ? ""
            : Html.note("The CSV files hold " + Numbers.count(omitted, "more row.", "more rows.")));
  }
}
