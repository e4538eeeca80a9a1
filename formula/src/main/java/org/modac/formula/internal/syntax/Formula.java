package org.modac.formula.internal.syntax;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.modac.solver.internal.usage.UsageException;

/** A model formula in R's language. It knows the columns' names, but not what they hold. */
public final class Formula implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int MAX_LENGTH = 1_000_000;

  private final Expression response;
  private final Expression right;

  private Formula(Expression response, Expression right) {
    this.response = response;
    this.right = right;
  }

  /**
   * Parses a formula such as {@code y ~ age + sex * factor(year)}.
   *
   * @throws UsageException if it is malformed, unsupported, too long or too deeply nested
   */
  public static Formula parse(String text) {
    if (text.length() > MAX_LENGTH) {
      throw new UsageException(
          "The formula is longer than "
              + MAX_LENGTH
              + " characters; write '.' for all other columns.");
    }
    Parser parser = new Parser(text);
    Expression response = parser.left();
    Formula formula = new Formula(response, parser.right());
    if (response.isCall("cbind") || response.isCall("Surv") || response.isFactorCall()) {
      response.rowArguments().forEach(Functions::requireArithmetic);
    } else {
      Functions.requireArithmetic(response);
    }
    if (response.names().isEmpty()) {
      throw response.error("the response uses no column; name one, as in y ~ x");
    }
    // One stand-in for the dot is enough to find the mistakes that do not depend on the data.
    formula.expand(List.of("."));
    return formula;
  }

  /**
   * Parses a condition on rows, such as {@code age >= 18 & site %in% c("A", "B")}.
   *
   * @throws UsageException if it is malformed or is no condition
   */
  public static Expression parseCondition(String text) {
    Expression condition;
    try {
      condition = new Parser(text).right();
      Functions.requireArithmetic(condition);
    } catch (UsageException e) {
      throw new UsageException(
          e.getMessage()
              .replaceFirst(" of the formula, ", " of --subset, ")
              .replaceFirst(
                  "(remove it, and join terms with \\+|add one, as in y ~ x|add the term or"
                      + " remove the sign)\\.$",
                  "write a condition such as age >= 18 & sex == \"F\"."));
    }
    UsageException.require(
        !condition.names().isEmpty()
            && (condition.isCondition() || condition.unwrapped().kind() == Expression.Kind.NAME),
        "--subset "
            + condition
            + " is no condition on columns; write one such as age >= 18 & sex == \"F\".");
    return condition;
  }

  public Expression response() {
    return response;
  }

  /** Returns the column names on both sides, in the order of their first appearance. */
  public Set<String> names() {
    Set<String> names = response.names();
    names.addAll(right.names());
    return names;
  }

  /** Returns the grouping column of the random terms, if there are any. */
  public Optional<String> group() {
    return expand(List.of(".")).random().stream().map(RandomTerm::group).findFirst();
  }

  /** Returns this formula with each column's name replaced. */
  public Formula renamed(UnaryOperator<String> spelling) {
    return new Formula(response.renamed(spelling), right.renamed(spelling));
  }

  /**
   * Multiplies the right-hand side out.
   *
   * @param dot the columns that {@code .} stands for
   * @throws UsageException if that gives more terms than a model may have columns
   */
  public TermList expand(List<String> dot) {
    return TermAlgebra.expand(
        right, dot.stream().map(Expression::name).collect(Collectors.toList()));
  }

  /** Returns a spelling that parses again and does not depend on spacing or needless backticks. */
  @Override
  public String toString() {
    return response + " ~ " + right;
  }
}
