package org.modac.formula.internal.encode;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.modac.formula.internal.syntax.Expression;
import org.modac.formula.internal.syntax.Formula;
import org.modac.formula.internal.syntax.TermList;
import org.modac.solver.ModacException;
import org.modac.solver.internal.basis.Basis;
import org.modac.solver.internal.basis.BasisFunction;
import org.modac.solver.internal.condition.Vocabulary;
import org.modac.solver.internal.design.Design;
import org.modac.solver.internal.design.Term;
import org.modac.solver.internal.design.Variable;
import org.modac.solver.internal.model.Binding;
import org.modac.solver.internal.model.Model;
import org.modac.solver.internal.model.RepeatedMeasures;
import org.modac.solver.internal.usage.UsageException;
import org.modac.table.internal.rows.Catalog;
import org.modac.table.internal.rows.Field;

/** A model bound to the input's columns: all that a task needs to turn rows into blocks. */
public final class Encoding implements Serializable {
  private static final long serialVersionUID = 1L;

  private final Model model;
  private final Design design;
  private final Inputs inputs;
  private final Inputs surveyInputs;
  private final Map<String, Basis> settledBases;
  private final String responseLabel;
  private final Response response;
  private final List<Expression> offsets;
  private final String weights;
  private final String frequency;
  private final String strata;
  private final String cluster;
  private final SurvivalTerms survivalTerms;
  private final String time;

  // Maps that keep the formula's order; they are filled only by the constructor.
  private final LinkedHashMap<String, Expression> sources = new LinkedHashMap<>();
  private final LinkedHashMap<String, Expression> basisArguments = new LinkedHashMap<>();
  private final LinkedHashMap<String, Basis> writtenBases = new LinkedHashMap<>();
  private final LinkedHashMap<String, String> factorColumns = new LinkedHashMap<>();

  private Encoding(Model request, Catalog catalog, Map<String, Basis> bases) {
    ColumnBinder columns = new ColumnBinder(catalog);
    settledBases = Map.copyOf(bases);
    Formula formula = Formula.parse(request.formula()).renamed(columns::name);
    weights = request.weights().map(columns::name).orElse(null);
    frequency = request.frequency().map(columns::name).orElse(null);
    String group = formula.group().orElse(null);
    UsageException.require(
        !formula.response().names().contains(group),
        "The response "
            + group
            + " also groups the random terms; name another column after the bar.");
    strata = request.strata().map(columns::name).orElse(group);
    String subjects =
        request.repeated().map(repeated -> repeated.cluster).map(columns::name).orElse(null);
    time = request.repeated().flatMap(RepeatedMeasures::time).map(columns::name).orElse(null);
    Set<String> taken = formula.response().names();
    Stream.of(weights(), frequency(), strata(), Optional.ofNullable(subjects), time())
        .flatMap(Optional::stream)
        .forEach(taken::add);
    TermList terms = formula.expand(columns.allBut(taken));
    request.levels().forEach(columns::giveLevels);
    columns.giveLevelsOf(formula.response());
    request.subset().map(Formula::parseCondition).ifPresent(columns::keepOnly);

    BasisCalls.refuseWithin(formula.response());
    responseLabel = formula.response().toString();
    response = Response.bind(formula.response(), request.family(), columns);
    survivalTerms = new SurvivalTerms(terms, request.family(), subjects, columns);
    cluster = survivalTerms.cluster;
    design = bindTerms(terms, columns).forResponse(request.family().form(), response.levels);
    offsets = terms.offsets();
    offsets.forEach(BasisCalls::refuseWithin);
    offsets.forEach(offset -> columns.readNumbers(offset, "offset(" + offset + ")"));
    weights().ifPresent(name -> columns.readNumbers(Expression.name(name), "--weights"));
    frequency().ifPresent(name -> columns.readNumbers(Expression.name(name), "--frequency"));
    strata().ifPresent(columns::readLabels);
    cluster().ifPresent(columns::readLabels);
    time().ifPresent(name -> bindTime(name, columns));
    inputs = columns.finish();
    surveyInputs = bindSurvey(new ColumnBinder(catalog));
    model =
        request.toBuilder()
            .group(group)
            .binding(new Binding(design, response.levels, columnTypes()))
            .build();
  }

  /** Asks for just the columns that the bases still to be settled are computed from. */
  private Inputs bindSurvey(ColumnBinder columns) {
    design
        .bases()
        .forEach(
            (label, basis) -> {
              if (!basis.isSettled()) {
                columns.readNumbers(basisArgument(label).renamed(columns::name), label);
              }
            });
    frequency()
        .ifPresent(name -> columns.readNumbers(Expression.name(columns.name(name)), "--frequency"));
    return columns.finish();
  }

  private static void bindTime(String name, ColumnBinder columns) {
    if (columns.hasGivenLevels(name)) {
      columns.readLabels(name);
    } else if (columns.isText(name)) {
      throw new ModacException(
          "The --time column "
              + name
              + " holds text, whose order is unknown; give it with --levels "
              + name
              + "=first,second,...");
    } else {
      columns.readNumbers(Expression.name(name), "--time");
    }
  }

  /**
   * Resolves names, expands the dot and decides which variables are factors.
   *
   * @throws ModacException if a column is unknown or holds the wrong type for its use
   */
  public static Encoding bind(Model request, Catalog catalog) {
    return bind(request, catalog, Map.of());
  }

  /** Binds a model whose bases have been settled. Until they are, no block can be read. */
  public static Encoding bind(Model request, Catalog catalog, Map<String, Basis> bases) {
    return new Encoding(request, catalog, bases);
  }

  /** Returns the model with its terms and the coding of its response. */
  public Model model() {
    return model;
  }

  /** Returns how each column that the model uses is read: as number, text, date or timestamp. */
  public SortedMap<String, String> columnTypes() {
    SortedMap<String, String> types = new TreeMap<>();
    fields().forEach(field -> types.putIfAbsent(field.column(), Vocabulary.word(field.type())));
    return types;
  }

  public Design design() {
    return design;
  }

  /** Returns the fields for which the {@link Rows} of a {@link BlockReader} must be opened. */
  public List<Field> fields() {
    return inputs.fields;
  }

  public String responseLabel() {
    return responseLabel;
  }

  /** Returns the non-event and the event of a response with two labels; else an empty list. */
  public List<String> responseLevels() {
    return response.levels;
  }

  /** Returns, by variable label, the columns that are factors only because they hold text. */
  public Map<String, String> factorColumns() {
    return Collections.unmodifiableMap(factorColumns);
  }

  /** Returns the bases as the formula gives them, without what the rows settle. */
  public Map<String, Basis> writtenBases() {
    return Collections.unmodifiableMap(writtenBases);
  }

  public boolean hasOffset() {
    return !offsets.isEmpty();
  }

  Inputs inputs() {
    return inputs;
  }

  Inputs surveyInputs() {
    return surveyInputs;
  }

  Expression basisArgument(String label) {
    return basisArguments.get(label);
  }

  Response response() {
    return response;
  }

  List<Expression> offsets() {
    return offsets;
  }

  Optional<String> frequency() {
    return Optional.ofNullable(frequency);
  }

  Optional<String> weights() {
    return Optional.ofNullable(weights);
  }

  /** Returns the column of subjects, whose labels a task holds for its whole split. */
  public Optional<String> cluster() {
    return Optional.ofNullable(cluster);
  }

  /** Tells whether a column of labels may have a value for every few rows. */
  public boolean hasManyLabels() {
    return cluster != null || !baselines().isEmpty();
  }

  /** Returns what stands inside the formula's {@code strata()}. */
  List<Expression> baselines() {
    return survivalTerms.strata;
  }

  Optional<String> time() {
    return Optional.ofNullable(time);
  }

  /** Returns the column that labels the rows of a block: the strata, or a mixed model's groups. */
  public Optional<String> strata() {
    return Optional.ofNullable(strata);
  }

  /** Returns what gives a variable its value, without any basis or {@code factor()} around it. */
  Expression source(Variable variable) {
    return sources.get(variable.wholeLabel());
  }

  private Design bindTerms(TermList list, ColumnBinder columns) {
    Map<String, Variable> variables = new HashMap<>();
    List<Term> terms = new ArrayList<>();
    for (List<Expression> term : list.terms()) {
      if (!SurvivalTerms.covers(term)) {
        terms.add(bindTerm(term, variables, columns));
      }
    }
    if (terms.isEmpty() && !list.hasIntercept()) {
      throw new UsageException(
          (list.random().isEmpty()
                  ? "The formula leaves nothing to estimate"
                  : "The formula has no fixed effect")
              + "; add a term or keep the intercept.");
    }
    Design bound =
        new Design(list.hasIntercept(), terms)
            .withRandom(
                RandomBlocks.bind(
                    list.random(), terms, term -> bindTerm(term, variables, columns)));
    double leastColumns =
        bound.allTerms().stream().mapToDouble(Term::partCount).sum()
            + (list.hasIntercept() ? 1 : 0);
    if (leastColumns > Design.MAX_COLUMNS) {
      throw new UsageException(
          "The model has more than " + Design.MAX_COLUMNS + " columns; leave some terms out.");
    }
    return bound;
  }

  private Term bindTerm(
      List<Expression> term, Map<String, Variable> variables, ColumnBinder columns) {
    List<Variable> parts = new ArrayList<>();
    for (Expression part : term) {
      parts.add(
          variables.computeIfAbsent(part.toString(), label -> bindWithBasis(label, part, columns)));
    }
    return new Term(parts);
  }

  private Variable bindWithBasis(String label, Expression written, ColumnBinder columns) {
    Basis basis =
        BasisCalls.of(written).map(call -> settledBases.getOrDefault(label, call)).orElse(null);
    if (basis == null) {
      return bindVariable(label, written, columns);
    }
    Expression argument = BasisCalls.argument(written);
    basisArguments.put(label, argument);
    writtenBases.put(label, BasisCalls.of(written).orElseThrow());
    if (basis.function == BasisFunction.CUT) {
      return bindVariable(label, BasisCalls.withBreaks(written, basis), columns).withBasis(basis);
    }
    sources.put(label, argument);
    columns.readNumbers(argument, label);
    return Variable.number(label).withBasis(basis);
  }

  private Variable bindVariable(String label, Expression written, ColumnBinder columns) {
    if (label.equals(responseLabel)) {
      throw new UsageException(
          "The response " + label + " is also on the right of the formula; remove it there.");
    }
    if (written.isCall("strata")) {
      sources.put(label, written.operand(0));
      return SurvivalTerms.asFactor(written, columns);
    }
    if (FactorLevels.isComputed(written, columns)) {
      sources.put(label, written);
      return FactorLevels.bind(label, written, columns);
    }
    boolean declared = written.isFactorCall();
    Variable.Kind factorKind = declared ? Variable.Kind.DECLARED_FACTOR : Variable.Kind.FACTOR;
    Expression source = (declared ? written.operand(0) : written).unwrapped();
    sources.put(label, source);
    String name = source.text();
    if (source.kind() == Expression.Kind.NAME
        && (declared || columns.hasGivenLevels(name) || columns.isText(name))) {
      if (!declared && !columns.hasGivenLevels(name)) {
        factorColumns.put(label, columns.column(name));
      }
      return new Variable(label, factorKind, columns.readLabels(name).given);
    }
    columns.readNumbers(source, label);
    return declared || source.isCondition()
        ? new Variable(label, factorKind, List.of())
        : Variable.number(label);
  }
}
