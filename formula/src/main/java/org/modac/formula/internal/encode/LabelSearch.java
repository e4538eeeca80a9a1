package org.modac.formula.internal.encode;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.modac.formula.internal.syntax.Expression;
import org.modac.table.internal.rows.BadRowException;
import org.modac.table.internal.rows.Catalog;
import org.modac.table.internal.rows.Rows;

/** Reads the input before a job runs, no further than it takes to find some labels. */
final class LabelSearch {
  private LabelSearch() {}

  /**
   * Returns the distinct labels of an expression, in order of appearance.
   *
   * @param subset the condition on the rows that count, or null
   */
  static Set<String> find(
      Catalog catalog, Expression source, Expression subset, Predicate<Set<String>> done) {
    ColumnBinder columns = new ColumnBinder(catalog);
    Expression bound = source.renamed(columns::name);
    columns.readLevels(bound, source.toString());
    if (subset != null) {
      columns.keepOnly(subset);
    }
    Inputs inputs = columns.finish();
    Set<String> found = new LinkedHashSet<>();
    try (Rows rows = catalog.rows(inputs.fields)) {
      CurrentRow row = new CurrentRow(inputs, rows);
      Supplier<String> label = LabelFunctions.compile(bound, row);
      boolean more = true;
      while (more && !done.test(found)) {
        more = addNext(row, label, found);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return found;
  }

  private static boolean addNext(CurrentRow row, Supplier<String> label, Set<String> found)
      throws IOException {
    try {
      if (!row.advance()) {
        return false;
      }
      if (row.isInSubset() && label.get() != null) {
        found.add(label.get());
      }
      return true;
    } catch (BadRowException e) {
      // Bad rows are left for the job to report.
      return true;
    }
  }
}
