package org.modac.formula.internal.encode;

import java.io.Serializable;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.modac.formula.internal.syntax.Expression;
import org.modac.formula.internal.syntax.Formula;
import org.modac.solver.internal.design.Design;
import org.modac.solver.internal.design.Term;
import org.modac.solver.internal.design.Variable;
import org.modac.table.internal.rows.Catalog;
import org.modac.table.internal.rows.Field;
import org.modac.table.internal.rows.Rows;

/** A fitted model's right-hand side, bound to the columns of new rows. */
public final class StoredEncoding implements Serializable {
  private static final long serialVersionUID = 1L;

  final Design design;
  final Inputs inputs;
  final List<Expression> offsets;

  /** The column of strata, or of a mixed model's groups; null if there is none. */
  final String strata;

  /** By variable label, what gives the variable its value. */
  final Map<String, Expression> sources = new HashMap<>();

  /**
   * Binds the terms that the fit settled on, so neither the response nor the dot plays a part.
   *
   * @param types the types that the fit read its columns as, by name
   * @param strata the column of strata, or of the groups if the design has random terms; or null
   * @throws ModacException if the input lacks a column
   */
  public StoredEncoding(
      Formula formula,
      Design design,
      Map<String, Catalog.Type> types,
      String strata,
      Catalog input) {
    ColumnBinder columns = new ColumnBinder(new Retyped(input, types));
    this.design = design;
    for (Term term : design.allTerms()) {
      for (Variable variable : term.variables()) {
        sources.computeIfAbsent(variable.label(), label -> bind(variable, columns));
      }
    }
    Set<String> names = new HashSet<>();
    formula.expand(List.of(".")).offsets().forEach(offset -> names.addAll(offset.names()));
    offsets =
        formula
            .renamed(name -> names.contains(name) ? columns.name(name) : name)
            .expand(List.of("."))
            .offsets();
    offsets.forEach(offset -> columns.readNumbers(offset, "offset(" + offset + ")"));
    // A row that lacks its group is still predicted, for the population.
    boolean isRequired = design.randomBlocks().isEmpty();
    this.strata = strata == null ? null : columns.labelField(columns.name(strata), isRequired).name;
    inputs = columns.finish();
  }

  private static Expression bind(Variable variable, ColumnBinder columns) {
    Formula alone = Formula.parse("y ~ " + variable.label());
    Set<String> names = only(alone).names();
    Expression written =
        only(alone.renamed(name -> names.contains(name) ? columns.name(name) : name));
    if (variable.basis().isPresent()) {
      written =
          variable.isFactor()
              ? BasisCalls.withBreaks(written, variable.basis().get())
              : BasisCalls.argument(written);
    }
    if (written.isCall("strata")) {
      written = written.operand(0);
    }
    if (FactorLevels.isComputed(written, columns)) {
      columns.readLevels(written, variable.label());
      return written;
    }
    Expression source = (written.isFactorCall() ? written.operand(0) : written).unwrapped();
    if (variable.isFactor() && source.kind() == Expression.Kind.NAME) {
      columns.readLabels(source.text());
    } else {
      columns.readNumbers(source, variable.label());
    }
    return source;
  }

  private static Expression only(Formula formula) {
    return formula.expand(List.of()).terms().get(0).get(0);
  }

  /** Returns the fields for which the rows of a {@link CovariateReader} must be opened. */
  public List<Field> fields() {
    return inputs.fields;
  }

  /**
   * The input's columns with the fit's types. Only a fit that stored none leaves them to the rows.
   */
  private static final class Retyped implements Catalog {
    private final Catalog input;
    private final Map<String, Type> exact;
    private final Map<String, Type> folded = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    Retyped(Catalog input, Map<String, Type> types) {
      this.input = input;
      exact = types;
      folded.putAll(types);
    }

    @Override
    public List<String> columns() {
      return input.columns();
    }

    @Override
    public String resolve(String name) {
      return input.resolve(name);
    }

    @Override
    public Type type(String column) {
      Type stored = exact.getOrDefault(column, folded.get(column));
      return stored == null ? input.type(column) : stored;
    }

    @Override
    public Field field(String column, Field.Use use, Type type) {
      return input.field(column, use, type);
    }

    @Override
    public List<String> labels(String column, int enough) {
      return input.labels(column, enough);
    }

    @Override
    public Rows rows(List<Field> fields) {
      return input.rows(fields);
    }
  }
}
