package org.modac.formula.internal.encode;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;
import java.util.function.Predicate;
import org.modac.formula.internal.syntax.Expression;
import org.modac.formula.internal.syntax.Formula;
import org.modac.solver.ModacException;
import org.modac.table.internal.rows.Catalog;
import org.modac.table.internal.rows.Rows;

/** The condition that chooses the rows of a fit. As in R, a row where it is NA is left out. */
public final class Subset {
  private Subset() {}

  /** Returns a test of whether partition folders, given as a table of one row, may be needed. */
  public static Predicate<Catalog> folderTest(String condition) {
    Expression parsed = Formula.parseCondition(condition);
    return folders -> mayHold(parsed, folders);
  }

  static BooleanSupplier compile(Expression condition, CurrentRow row) {
    DoubleSupplier truth = Arithmetic.compile(condition, row);
    return () -> Math.abs(truth.getAsDouble()) > 0;
  }

  private static boolean mayHold(Expression condition, Catalog folders) {
    Expression inner = condition.unwrapped();
    String operator = inner.kind() == Expression.Kind.CHAIN ? inner.operatorBefore(1) : "";
    if (operator.equals("&")) {
      return inner.operands().stream().allMatch(part -> mayHold(part, folders));
    }
    if (operator.equals("|")) {
      return inner.operands().stream().anyMatch(part -> mayHold(part, folders));
    }
    // A name in another letter case may mean a column of the files, so it rules nothing out.
    if (!folders.columns().containsAll(inner.names())) {
      return true;
    }
    try {
      ColumnBinder columns = new ColumnBinder(folders);
      new ColumnUses(columns, "--subset").number(inner.renamed(columns::name), false);
      Inputs inputs = columns.finish();
      try (Rows rows = folders.rows(inputs.fields)) {
        CurrentRow row = new CurrentRow(inputs, rows);
        return row.advance() && compile(inner, row).getAsBoolean();
      }
    } catch (ModacException e) {
      // The same mistake is reported, with its file, when the model is bound or the rows are read.
      return true;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
