package org.modac.solver.internal.design;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.modac.solver.internal.condition.Condition;
import org.modac.solver.internal.condition.ConditionException;

/** The columns of R's model matrix under treatment coding, in R's order and with R's names. */
public final class ModelColumns implements Serializable {
  private static final long serialVersionUID = 1L;
  private final List<Column> columns = new ArrayList<>();
  private final List<String> names = new ArrayList<>();
  private final List<Integer> terms = new ArrayList<>();
  private final List<String> termLabels = new ArrayList<>();
  private final Map<String, List<String>> levels = new LinkedHashMap<>();

  private final boolean absorbsConstant;
  private List<String> cuts = List.of();

  private ModelColumns(Design design, Collection<Column> seen) {
    findLevels(design, seen);
    absorbsConstant = design.absorbsConstant();
    if (!design.cuts().isEmpty()) {
      cuts = design.cuts();
      cuts.forEach(level -> add(Design.cutAbove(level), "(Intercept)[>" + level + "]", -1));
    } else if (design.hasIntercept() && !absorbsConstant) {
      add(Column.CONSTANT, "(Intercept)", -1);
    }
    List<Set<String>> contrasts = Contrasts.of(design);
    for (int term = 0; term < contrasts.size(); term++) {
      termLabels.add(design.terms().get(term).label());
      addTerm(design.terms().get(term), term, contrasts.get(term));
    }
  }

  /**
   * Picks the model's columns. A combination of levels that no row had is still listed.
   *
   * @param seen the columns that the rows had, from which the levels are taken
   * @throws ConditionException if there are more than {@link Design#MAX_COLUMNS}
   */
  public static ModelColumns of(Design design, Collection<Column> seen) {
    return new ModelColumns(design, seen);
  }

  /** Returns the columns, beginning with {@link Column#CONSTANT} if there is an intercept. */
  public List<Column> columns() {
    return Collections.unmodifiableList(columns);
  }

  /** Returns a name for each column, such as {@code genderM:age}. */
  public List<String> names() {
    return Collections.unmodifiableList(names);
  }

  /** Returns the index in {@link Design#terms} of a column's term, or -1 for the intercept. */
  public int termOf(int column) {
    return terms.get(column);
  }

  /** Returns the label of a term that {@link #termOf} gave, such as {@code ns(age, 4):sex}. */
  public String termLabel(int term) {
    return term < 0 ? "(Intercept)" : termLabels.get(term);
  }

  /** Returns a factor's levels, reference first; empty if the design has no such factor. */
  public List<String> levels(String factorLabel) {
    return factorLabel.equals(Design.CUT) ? cuts : levels.getOrDefault(factorLabel, List.of());
  }

  /** Tells whether a baseline takes up any constant, which then has no column. */
  public boolean absorbsConstant() {
    return absorbsConstant;
  }

  /** Returns the factors that have a single level, and so no contrast. */
  public List<String> constantFactors() {
    return levels.keySet().stream()
        .filter(factor -> levels(factor).size() == 1)
        .collect(Collectors.toList());
  }

  /** Returns a warning for each factor with levels such as "Male" and "male", or 7 and 007. */
  public List<Condition> warnings() {
    List<Condition> warnings = new ArrayList<>();
    levels.forEach(
        (factor, labels) -> {
          List<String> pair = LevelOrder.lookalikes(labels);
          if (!pair.isEmpty()) {
            DesignCondition kind =
                LevelOrder.isNumber(pair.get(0))
                    ? DesignCondition.LEVELS_DIFFER_IN_NOTATION
                    : DesignCondition.LEVELS_DIFFER_IN_CASE;
            warnings.add(kind.of(pair.get(0), pair.get(1), factor));
          }
        });
    return warnings;
  }

  private void findLevels(Design design, Collection<Column> seen) {
    Map<String, Set<String>> found = new HashMap<>();
    for (Column column : seen) {
      for (int i = 0; i < column.factors().size(); i++) {
        found
            .computeIfAbsent(column.factors().get(i), factor -> new HashSet<>())
            .add(column.levels().get(i));
      }
    }
    for (Term term : design.terms()) {
      for (Variable variable : term.variables()) {
        if (variable.isFactor()) {
          levels.computeIfAbsent(
              variable.label(),
              label -> LevelOrder.sort(variable, found.getOrDefault(label, Set.of())));
        }
      }
    }
  }

  private void addTerm(Term term, int index, Set<String> contrasts) {
    List<List<String>> choices = new ArrayList<>();
    long count = (long) Math.min(term.partCount(), Integer.MAX_VALUE);
    for (String factor : term.factors()) {
      List<String> all = levels(factor);
      List<String> kept =
          contrasts.contains(factor) && !all.isEmpty() ? all.subList(1, all.size()) : all;
      choices.add(kept);
      count = Math.min(count * kept.size(), Integer.MAX_VALUE);
    }
    if (columns.size() + count > Design.MAX_COLUMNS) {
      throw tooWide();
    }
    for (int combination = 0; combination < count; combination++) {
      List<String> chosen = new ArrayList<>();
      List<Variable> parts = new ArrayList<>();
      StringJoiner name = new StringJoiner(":");
      int rest = combination;
      for (Variable variable : term.variables()) {
        // The first variable varies fastest, through its levels or the columns of its basis.
        List<Variable> own = variable.parts();
        Variable part = own.get(rest % own.size());
        rest /= own.size();
        parts.add(part);
        String level = "";
        if (variable.isFactor()) {
          List<String> choice = choices.get(chosen.size());
          level = choice.get(rest % choice.size());
          rest /= choice.size();
          chosen.add(level);
        }
        name.add(part.label() + variable.nameOf(level));
      }
      add(new Term(parts).column(chosen), name.toString(), index);
    }
  }

  private void add(Column column, String name, int term) {
    columns.add(column);
    names.add(name);
    terms.add(term);
  }

  private ConditionException tooWide() {
    String largest =
        levels.keySet().stream()
            .sorted(Comparator.comparingInt(factor -> -levels(factor).size()))
            .limit(3)
            .map(factor -> factor + " has " + levels(factor).size() + " levels")
            .collect(Collectors.joining(", "));
    return largest.isEmpty()
        ? DesignCondition.TOO_MANY_TERMS.refusal(Design.MAX_COLUMNS)
        : DesignCondition.TOO_MANY_LEVELS.refusal(Design.MAX_COLUMNS, largest);
  }
}
