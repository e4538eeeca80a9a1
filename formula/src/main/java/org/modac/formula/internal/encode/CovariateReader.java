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
  private static final int MOST_BATCH_ROWS = 128;

  /** Bounds a batch's memory where rows are wide. */
  private static final int BATCH_VALUES = 1 << 14;

  private final Rows rows;
  private final CurrentRow row;
  private final List<NewRow> batch = new ArrayList<>();
  private final BadRows policy;
  private final Map<String, Known> factors = new LinkedHashMap<>();
  private final Known[] allFactors;
  private final TermReader[] terms;
  private final List<TermReader> randomTerms = new ArrayList<>();
  private final int randomColumns;
  private final DoubleSupplier[] offsets;

  /** Null for a pooled model. */
  private final Known strata;

  /** Null unless the model is mixed and the input has a column of groups. */
  private final Known groups;

  private final boolean predictsNewStrata;
  private boolean ended;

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
    this.policy = policy;
    predictsNewStrata = predictor.predictsNewStrata();
    row = new CurrentRow(encoding.inputs, rows);
    Quantities quantities =
        new Quantities(variable -> encoding.sources.get(variable.wholeLabel()), row);
    terms =
        readers(encoding.design, predictor.model(), 0, encoding, quantities)
            .toArray(new TermReader[0]);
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
    allFactors = factors.values().toArray(new Known[0]);
    offsets =
        encoding.offsets.stream()
            .map(offset -> Arithmetic.finite(offset, row))
            .toArray(DoubleSupplier[]::new);
    List<String> labels = predictor.random().map(RandomEffects::groups).orElse(predictor.strata());
    Known known =
        encoding.strata == null
            ? null
            : new Known(encoding.strata, row.labels(encoding.strata)::level, labels);
    strata = blocks.isEmpty() ? known : null;
    groups = blocks.isEmpty() ? null : known;
    int width = terms.length + randomColumns + keptFields;
    do {
      batch.add(new NewRow(new String[keptFields], new Covariates(terms.length)));
    } while (batch.size() < MOST_BATCH_ROWS && batch.size() * width < BATCH_VALUES);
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

  /** Returns the next rows, and none after the last. It reuses the rows of the batch before. */
  public List<NewRow> next() throws IOException {
    int size = 0;
    while (size < batch.size() && !ended) {
      ended = !read(batch.get(size));
      size += ended ? 0 : 1;
    }
    return size == batch.size() ? batch : batch.subList(0, size);
  }

  private boolean read(NewRow next) throws IOException {
    next.clear();
    try {
      if (!row.advance()) {
        return false;
      }
      if (isPredictable(next)) {
        encode(next.covariates);
      }
    } catch (BadRowException e) {
      if (policy == BadRows.FAIL) {
        throw e;
      }
      // The advice after the last semicolon applies only to a fit, so it is cut off.
      int advice = e.getMessage().lastIndexOf("; ");
      next.obstruct(
          NewRow.Obstacle.BAD_ROW,
          advice < 0 ? e.getMessage() : e.getMessage().substring(0, advice));
    }
    for (int field = 0; field < next.kept.length; field++) {
      next.kept[field] = rows.text(field);
    }
    return true;
  }

  /** Reads the labels, and notes in the row any obstacle. */
  private boolean isPredictable(NewRow next) {
    if (!row.isComplete()) {
      next.obstruct(NewRow.Obstacle.MISSING_VALUE, String.join(", ", row.missing()));
      return false;
    }
    for (Known factor : allFactors) {
      if (factor.readUnseen()) {
        next.obstruct(NewRow.Obstacle.UNSEEN_LEVEL, factor.describe());
        return false;
      }
    }
    if (strata != null && strata.readUnseen() && !predictsNewStrata) {
      next.obstruct(NewRow.Obstacle.UNSEEN_STRATUM, strata.describe());
      return false;
    }
    return true;
  }

  private void encode(Covariates covariates) {
    for (int t = 0; t < terms.length; t++) {
      covariates.setTerm(t, terms[t].column(), terms[t].quantity.getAsDouble());
    }
    double offset = 0;
    for (DoubleSupplier part : offsets) {
      offset += part.getAsDouble();
    }
    covariates.setOffset(offset);
    covariates.setStratum(strata == null ? 0 : strata.index());
    if (randomColumns > 0) {
      covariates.setGroup(group(), randomValues());
    }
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
}
