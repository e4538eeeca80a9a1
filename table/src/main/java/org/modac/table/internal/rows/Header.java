package org.modac.table.internal.rows;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.modac.solver.ModacException;

/** Finds a file's columns by name. Those of its partition folders follow its own. */
public final class Header {
  private static final int REPEATED = -1;
  private static final int NAMES_SHOWN = 12;

  private final String file;
  private final Layout layout;
  private final int width;
  private final List<String> columns;
  private final Map<String, Integer> exact = new HashMap<>();
  private final Map<String, Integer> folded = new HashMap<>();

  public Header(Piece piece) {
    file = piece.name();
    layout = piece.layout();
    columns = new ArrayList<>(layout.columns());
    width = columns.size();
    columns.addAll(piece.partition().names());
    for (int position = 0; position < columns.size(); position++) {
      exact.merge(columns.get(position), position, (first, second) -> REPEATED);
      folded.merge(fold(columns.get(position)), position, (first, second) -> REPEATED);
    }
  }

  public String name(int position) {
    return columns.get(position);
  }

  /** Tells whether a column comes from a folder. */
  public boolean isFolder(int position) {
    return position >= width;
  }

  /** Returns the file's own columns but those that cannot be read. */
  public Stream<String> readable() {
    return IntStream.range(0, width)
        .filter(position -> layout.obstacle(position).isEmpty())
        .mapToObj(columns::get);
  }

  /** Returns the names that only one column has, among those that are typed by their rows. */
  public List<String> uniqueNames() {
    return readable()
        .filter(
            name -> exact.get(name) != REPEATED && layout.declaredType(exact.get(name)).isEmpty())
        .collect(Collectors.toList());
  }

  /** Returns the position of the exact name, or else of the only match in another letter case. */
  public int position(String name) {
    Integer position = exact.getOrDefault(name, folded.get(fold(name)));
    if (position == null) {
      throw new ModacException(file + " has no column '" + name + "'; " + suggestion(name));
    }
    if (position == REPEATED) {
      throw new ModacException(
          file + " has more than one column named '" + name + "'; give each a name of its own.");
    }
    Optional<String> obstacle = isFolder(position) ? Optional.empty() : layout.obstacle(position);
    if (obstacle.isPresent()) {
      throw new ModacException(
          "Column '"
              + name
              + "' of "
              + file
              + " holds "
              + obstacle.get()
              + ", which cannot be used; store what the model needs as a column of numbers or"
              + " text.");
    }
    return position;
  }

  private String suggestion(String name) {
    String nearest =
        Collections.min(
            columns, Comparator.comparingInt(column -> distance(fold(name), fold(column))));
    if (distance(fold(name), fold(nearest)) <= Math.min(name.length() / 2, 1 + name.length() / 4)) {
      return "did you mean '" + nearest + "'?";
    }
    return "its columns are "
        + columns.stream().limit(NAMES_SHOWN).collect(Collectors.joining(", "))
        + (columns.size() > NAMES_SHOWN ? " and " + (columns.size() - NAMES_SHOWN) + " more" : "")
        + (layout.hasSchema()
            ? "."
            : " (if that is not its header, give --columns or --delimiter).");
  }

  private static String fold(String name) {
    return name.toLowerCase(Locale.ROOT);
  }

  /** Levenshtein's edit distance. */
  private static int distance(String from, String to) {
    int[] costs = IntStream.rangeClosed(0, to.length()).toArray();
    for (int i = 0; i < from.length(); i++) {
      int diagonal = costs[0];
      costs[0] = i + 1;
      for (int j = 0; j < to.length(); j++) {
        int replace = diagonal + (from.charAt(i) == to.charAt(j) ? 0 : 1);
        diagonal = costs[j + 1];
        costs[j + 1] = Math.min(replace, 1 + Math.min(diagonal, costs[j]));
      }
    }
    return costs[to.length()];
  }
}
