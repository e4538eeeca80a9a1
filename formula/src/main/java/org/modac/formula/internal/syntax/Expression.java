package org.modac.formula.internal.syntax;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.modac.solver.internal.usage.UsageException;

/** A node of a parsed formula. Operators of equal rank share one node, so long sums stay flat. */
public final class Expression implements Serializable {
  private static final long serialVersionUID = 1L;

  /** What a node is, and so what its {@link #text} and {@link #operands} hold. */
  public enum Kind {
    /** A column; the text is its name. */
    NAME,
    /** A constant; the text is the number as written. */
    NUMBER,
    /** One of R's named constants, such as TRUE, NA or Inf. */
    CONSTANT,
    /** A quoted label. */
    TEXT,
    /** The dot that stands for all other columns. */
    DOT,
    /** A function, named by the text, of the operands. */
    CALL,
    /** One operand in parentheses. */
    GROUP,
    /** A sign or {@code !}, given by the text, before one operand. */
    PREFIX,
    /** A named argument: the text is the name as written, and the one operand the value. */
    ARGUMENT,
    /** Operands joined, from left to right, by operators. */
    CHAIN
  }

  private static final Set<String> UNSPACED = Set.of(":", "^", "/", "%%", "%/%");
  private static final Set<String> TRUTHS = Set.of("TRUE", "FALSE", "T", "F");

  private final Kind kind;
  private final String text;
  private final List<Expression> operands;
  private final List<String> operators;
  private final String namespace;
  private final int position;
  private final int height;

  private Expression(
      Kind kind,
      String text,
      List<Expression> operands,
      List<String> operators,
      String namespace,
      int position) {
    this.namespace = namespace;
    this.kind = kind;
    this.text = text;
    this.operands = List.copyOf(operands);
    this.operators = List.copyOf(operators);
    this.position = position;
    this.height = 1 + operands.stream().mapToInt(Expression::height).max().orElse(0);
  }

  static Expression of(Kind kind, String text, List<Expression> operands, int position) {
    return new Expression(kind, text, operands, List.of(), "", position);
  }

  static Expression chain(List<Expression> operands, List<String> operators, int position) {
    return new Expression(Kind.CHAIN, "", operands, operators, "", position);
  }

  /** Returns the expression that is just a column's name. */
  public static Expression name(String name) {
    return of(Kind.NAME, name, List.of(), 0);
  }

  public Kind kind() {
    return kind;
  }

  public String text() {
    return text;
  }

  public List<Expression> operands() {
    return operands;
  }

  public Expression operand(int index) {
    return operands.get(index);
  }

  /** Returns the operator of a chain that stands before an operand other than the first. */
  public String operatorBefore(int operand) {
    return operators.get(operand - 1);
  }

  /** Returns the value of a number. */
  public double number() {
    return Double.parseDouble(text.replace("L", ""));
  }

  /** Returns an argument without its name. */
  public Expression value() {
    return kind == Kind.ARGUMENT ? operand(0) : this;
  }

  /** Returns the arguments of a call that are computed from the row, without their names. */
  public List<Expression> rowArguments() {
    return Signature.rowArguments(this);
  }

  public boolean isConstant(String name) {
    return kind == Kind.CONSTANT && text.equals(name);
  }

  /** Returns whether this calls the function, with or without a package in front. */
  public boolean isCall(String function) {
    return kind == Kind.CALL && text.equals(function);
  }

  /** Returns whether this is {@code factor(x)} or {@code as.factor(x)}. */
  public boolean isFactorCall() {
    return isCall("factor") || isCall("as.factor");
  }

  /** Returns what stands inside any parentheses and {@code I()}. */
  public Expression unwrapped() {
    return kind == Kind.GROUP || isCall("I") ? operand(0).value().unwrapped() : this;
  }

  /** Returns whether the value is true or false, which R codes as a factor. */
  public boolean isCondition() {
    Expression inner = unwrapped();
    return (inner.kind == Kind.CONSTANT && TRUTHS.contains(inner.text))
        || inner.isCall("is.na")
        || inner.isMembership()
        || (inner.isCall("ifelse") && inner.choosesTruths())
        || (inner.kind == Kind.PREFIX && inner.text.equals("!"))
        || (inner.kind == Kind.CHAIN
            && Rank.of(inner.operatorBefore(1)).compareTo(Rank.COMPARISON) <= 0);
  }

  private boolean choosesTruths() {
    Arguments arguments = Arguments.of(this);
    return List.of(arguments.get("yes"), arguments.get("no")).stream()
        .allMatch(branch -> branch.isCondition() || branch.isConstant("NA"));
  }

  /** Returns whether this has the form {@code x %in% values}. */
  public boolean isMembership() {
    return operators.equals(List.of("%in%"));
  }

  /** Returns the column names in the order of their first appearance. */
  public Set<String> names() {
    Set<String> names = new LinkedHashSet<>();
    if (kind == Kind.NAME) {
      names.add(text);
    }
    operands.forEach(operand -> names.addAll(operand.names()));
    return names;
  }

  /** Returns this node with other operands. */
  public Expression withOperands(List<Expression> others) {
    return new Expression(kind, text, others, operators, namespace, position);
  }

  Expression inPackage(String name) {
    return new Expression(kind, text, operands, operators, name + "::", position);
  }

  Expression asConstant() {
    return of(Kind.CONSTANT, text, List.of(), position);
  }

  /** Returns this expression with each column's name replaced. */
  public Expression renamed(UnaryOperator<String> spelling) {
    List<Expression> parts = new ArrayList<>();
    operands.forEach(operand -> parts.add(operand.renamed(spelling)));
    return new Expression(
        kind,
        kind == Kind.NAME ? spelling.apply(text) : text,
        parts,
        operators,
        namespace,
        position);
  }

  int height() {
    return height;
  }

  /** Returns an error that says where in the formula this node stands. */
  public UsageException error(String problem) {
    return Token.error(position, problem);
  }

  /** Returns the expression as R deparses it. */
  @Override
  public String toString() {
    switch (kind) {
      case NAME:
        return Spelling.name(text);
      case NUMBER:
        // R's term names drop the L of an integer.
        return Spelling.number(number());
      case ARGUMENT:
        return Spelling.name(text) + " = " + operand(0);
      case TEXT:
        return Spelling.quoted(text, "\"");
      case PREFIX:
        return text + operand(0);
      case CALL:
      case GROUP:
        return operands.stream()
            .map(Expression::toString)
            .collect(Collectors.joining(", ", namespace + text + "(", ")"));
      case CHAIN:
        StringBuilder chain = new StringBuilder(operand(0).toString());
        for (int i = 1; i < operands.size(); i++) {
          String operator = operatorBefore(i);
          chain
              .append(UNSPACED.contains(operator) ? operator : " " + operator + " ")
              .append(operand(i));
        }
        return chain.toString();
      default:
        return text;
    }
  }
}
