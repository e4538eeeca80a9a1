package org.modac.formula.internal.encode;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import org.modac.formula.internal.syntax.Expression;
import org.modac.solver.internal.design.Column;
import org.modac.solver.internal.design.Design;
import org.modac.solver.internal.design.ModelColumns;
import org.modac.solver.internal.design.Term;
import org.modac.solver.internal.predict.Covariates;
import org.modac.solver.internal.predict.Predictor;
import org.modac.solver.internal.predict.RandomEffects;
import org.modac.table.internal.rows.BadRowException;
import org.modac.table.internal.rows.Rows;

/** Turns every row of a split, good or bad, into a {@link NewRow}. */
public final class CovariateReader {
  private final Rows rows;
  private final CurrentRow row;
  private final int keptFields;
  private final BadRows policy;
  private final Map<String, Known> factors = new LinkedHashMap<>();
  private final List<TermReader> terms;
  private final List<TermReader> randomTerms = new ArrayList<>();
  private final int randomColumns;
  private final List<DoubleSupplier> offsets = new ArrayList<>();

  /** Null for a pooled model. */
  private final Known strata;

  /** Null unless the model is mixed and the input has a column of groups. */
  private final Known groups;

  private final boolean predictsNewStrata;

  /** A factor, the strata or the groups, with the labels that the fit saw. */
  private static final class Known {
    final String name;
    final Supplier<String> source;
    final Map<String, Integer> indices = new HashMap<>();
    String current;
    private int index;

    Known(String name, Supplier<String> source, List<String> labels) {
      this.name = name;
      this.source = source;
      labels.forEach(label -> indices.put(label, indices.size()));
    }

    /** Reads the current row's label, and tells whether the fit never saw it. */
    boolean readUnseen() {
      current = source.get();
      index = indices.getOrDefault(current, indices.size());
      return index == indices.size();
    }

    /** Returns the index of the label last read, or the number of labels if it is new. */
    int index() {
      return index;
    }

    String describe() {
      return name + " is '" + current + "'";
    }
  }

  private static final class TermReader {
    final List<Known> factors;
    final DoubleSupplier quantity;
    final Map<List<String>, Integer> columns = new HashMap<>();

    /** The columns found so far, by the index of the level; unused with several factors. */
    private final Integer[] byLevel;

    TermReader(List<Known> factors, DoubleSupplier quantity) {
      byLevel = new Integer[factors.size() == 1 ? factors.get(0).indices.size() : 1];
      this.factors = factors;
      this.quantity = quantity;
    }

    int column() {
      if (factors.size() > 1) {
        return lookUp();
      }
      int level = factors.isEmpty() ? 0 : factors.get(0).index();
      if (byLevel[level] == null) {
        byLevel[level] = lookUp();
      }
      return byLevel[level];
    }

    private int lookUp() {
      List<String> levels = new ArrayList<>(factors.size());
      factors.forEach(factor -> levels.add(factor.current));
      return columns.getOrDefault(levels, Covariates.NONE);
    }
  }

  /**
   * Creates a reader.
   *
   * @param rows a cursor opened for the encoding's fields and {@code keptFields} text fields
   * @param policy whether a bad row stops the reader, or only gets no covariates
   */
  public CovariateReader(
      StoredEncoding encoding, Predictor predictor, Rows rows, int keptFields, BadRows policy) {
    this.rows = rows;
    this.keptFields = keptFields;
    this.policy = policy;
    predictsNewStrata = predictor.predictsNewStrata();
    row = new CurrentRow(encoding.inputs, rows);
    Quantities quantities =
        new Quantities(variable -> encoding.sources.get(variable.wholeLabel()), row);
    terms = readers(encoding.design, predictor.model(), 0, encoding, quantities);
    List<ModelColumns> blocks = predictor.random().map(RandomEffects::blocks).orElse(List.of());
    int first = 0;
    for (int b = 0; b < blocks.size(); b++) {
      Design block = encoding.design.randomBlocks().get(b);
      randomTerms.addAll(readers(block, blocks.get(b), first, encoding, quantities));
      if (block.hasIntercept()) {
        TermReader intercept = new TermReader(List.of(), () -> 1);
        intercept.columns.put(List.of(), first);
        randomTerms.add(intercept);
      }
      first += blocks.get(b).columns().size();
    }
    randomColumns = first;
    encoding.offsets.forEach(offset -> offsets.add(Arithmetic.finite(offset, row)));
    List<String> labels = predictor.random().map(RandomEffects::groups).orElse(predictor.strata());
    Known known =
        encoding.strata == null
            ? null
            : new Known(encoding.strata, row.labels(encoding.strata)::level, labels);
    strata = blocks.isEmpty() ? known : null;
    groups = blocks.isEmpty() ? null : known;
  }

  /** Returns readers for a design's terms, whose columns are counted from {@code first}. */
  private List<TermReader> readers(
      Design design,
      ModelColumns model,
      int first,
      StoredEncoding encoding,
      Quantities quantities) {
    Map<List<String>, TermReader> byKey = new LinkedHashMap<>();
    for (Term whole : design.terms()) {
      for (Term term : whole.parts()) {
        List<Known> own = new ArrayList<>();
        for (String factor : term.factors()) {
          own.add(
              factors.computeIfAbsent(
                  factor,
                  label ->
                      new Known(label, levelOf(encoding.sources.get(label)), model.levels(label))));
        }
        byKey.put(term.column(List.of()).termKey(), new TermReader(own, quantities.of(term)));
      }
    }
    for (int j = 0; j < model.columns().size(); j++) {
      if (model.termOf(j) >= 0) {
        Column column = model.columns().get(j);
        byKey.get(column.termKey()).columns.put(column.levels(), first + j);
      }
    }
    return List.copyOf(byKey.values());
  }

  private Supplier<String> levelOf(Expression source) {
    if (source.kind() == Expression.Kind.NAME) {
      return row.labels(source.text())::level;
    }
    ComputedCodes codes = new ComputedCodes(source, row);
    return () -> {
      codes.compute();
      return codes.levels().get(codes.code());
    };
  }

  /** Returns the next row, or null after the last. */
  public NewRow next() throws IOException {
    try {
      return row.advance() ? encode() : null;
    } catch (BadRowException e) {
      if (policy == BadRows.FAIL) {
        throw e;
      }
      // The advice after the last semicolon applies only to a fit, so it is cut off.
      int advice = e.getMessage().lastIndexOf("; ");
      return new NewRow(
          kept(),
          NewRow.Obstacle.BAD_ROW,
          advice < 0 ? e.getMessage() : e.getMessage().substring(0, advice));
    }
  }

  private NewRow encode() {
    if (!row.isComplete()) {
      return new NewRow(kept(), NewRow.Obstacle.MISSING_VALUE, String.join(", ", row.missing()));
    }
    for (Known factor : factors.values()) {
      if (factor.readUnseen()) {
        return new NewRow(kept(), NewRow.Obstacle.UNSEEN_LEVEL, factor.describe());
      }
    }
    if (strata != null && strata.readUnseen() && !predictsNewStrata) {
      return new NewRow(kept(), NewRow.Obstacle.UNSEEN_STRATUM, strata.describe());
    }
    int[] columns = new int[terms.size()];
    double[] values = new double[terms.size()];
    for (int t = 0; t < columns.length; t++) {
      columns[t] = terms.get(t).column();
      values[t] = terms.get(t).quantity.getAsDouble();
    }
    double offset = 0;
    for (DoubleSupplier part : offsets) {
      offset += part.getAsDouble();
    }
    Covariates fixed = new Covariates(strata == null ? 0 : strata.index(), columns, values, offset);
    return new NewRow(kept(), randomColumns == 0 ? fixed : fixed.inGroup(group(), randomValues()));
  }

  private int group() {
    if (groups == null || (groups.readUnseen() && groups.current == null)) {
      return Covariates.NONE;
    }
    return groups.index();
  }

  private double[] randomValues() {
    double[] values = new double[randomColumns];
    for (TermReader term : randomTerms) {
      int column = term.column();
      if (column != Covariates.NONE) {
        values[column] = term.quantity.getAsDouble();
      }
    }
    return values;
  }

  private List<String> kept() {
    List<String> texts = new ArrayList<>(keptFields);
    for (int field = 0; field < keptFields; field++) {
      texts.add(rows.text(field));
    }
    return texts;
  }
}
