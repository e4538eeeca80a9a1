package org.modac.formula.internal.syntax;

import java.util.ArrayList;
import java.util.List;
import org.modac.formula.internal.syntax.Expression.Kind;
import org.modac.solver.internal.usage.UsageException;

/** Parses R's expression syntax by precedence climbing. */
final class Parser {
  private static final int MAX_DEPTH = 200;

  private final Lexer lexer;
  private Token token;
  private int depth;

  /** Whether a value is due. Where a term is, a word such as Inf can only be a column's name. */
  private boolean inValue;

  Parser(String source) {
    lexer = new Lexer(source);
    token = lexer.next();
  }

  /** Reads the response and the tilde after it. */
  Expression left() {
    if (token.is("~")) {
      throw token.error("there is no response before '~'; write it as in y ~ x");
    }
    Expression left = expression(Rank.NONE);
    if (!take("~")) {
      throw token.type == Token.Type.END || token.is("=")
          ? token.error("'~' is missing; put it between the response and the terms, as in y ~ x")
          : unexpected();
    }
    return left;
  }

  /** Reads all that follows the tilde. */
  Expression right() {
    Expression right = expression(Rank.NONE);
    if (token.type != Token.Type.END) {
      throw unexpected();
    }
    return right;
  }

  /** Reads an expression up to the first operator whose precedence is not above the floor. */
  private Expression expression(Rank floor) {
    depth++;
    limit(depth);
    Expression left = operand();
    while (token.rank().compareTo(floor) > 0) {
      Rank rank = token.rank();
      int position = token.position;
      List<Expression> operands = new ArrayList<>(List.of(left));
      List<String> operators = new ArrayList<>();
      while (token.rank() == rank) {
        if (rank == Rank.COMPARISON && !operators.isEmpty()) {
          throw token.error(
              "one comparison follows another; join them with &, as in I(1 < x & x < 5)");
        }
        operators.add(advance().text);
        boolean outer = inValue;
        inValue |= rank.compareTo(Rank.COMPARISON) <= 0;
        // Only ^ is right-associative: a^b^c is a^(b^c).
        operands.add(expression(rank == Rank.POWER ? Rank.SIGN : rank));
        inValue = outer;
      }
      left = Expression.chain(operands, operators, position);
    }
    limit(left.height());
    depth--;
    return left;
  }

  private void limit(int nesting) {
    if (nesting > MAX_DEPTH) {
      throw token.error("the nesting is more than " + MAX_DEPTH + " deep; remove some parentheses");
    }
  }

  private Expression operand() {
    Token first = advance();
    if (first.type == Token.Type.NAME) {
      if (take("::")) {
        return qualifiedCall(first);
      }
      return token.is("(") ? call(first) : node(Kind.NAME, first, List.of());
    }
    if (first.type == Token.Type.CONSTANT) {
      return node(inValue ? Kind.CONSTANT : Kind.NAME, first, List.of());
    }
    if (first.type == Token.Type.NUMBER) {
      return node(Kind.NUMBER, first, List.of());
    }
    if (first.type == Token.Type.TEXT) {
      return node(Kind.TEXT, first, List.of());
    }
    if (first.is(".")) {
      return node(Kind.DOT, first, List.of());
    }
    if (first.is("-") || first.is("+") || first.is("!")) {
      return node(Kind.PREFIX, first, List.of(expression(first.is("!") ? Rank.NOT : Rank.SIGN)));
    }
    if (first.is("(")) {
      Expression inner = expression(Rank.NONE);
      close(first);
      return Expression.of(Kind.GROUP, "", List.of(inner), first.position);
    }
    throw first.error(
        first.type == Token.Type.END
            ? "the text ends where a term should follow; add one, as in y ~ x"
            : "'" + first.text + "' stands where a term should; add the term or remove the sign");
  }

  private Expression qualifiedCall(Token namespace) {
    Signature.requirePackage(namespace);
    Token function = advance();
    if (function.type != Token.Type.NAME || !token.is("(")) {
      throw function.error("a function must follow '::', as in splines::ns(x, 3)");
    }
    return call(function).inPackage(namespace.text);
  }

  private Expression call(Token function) {
    Signature.requireKnown(function);
    Token open = advance();
    List<Expression> arguments = new ArrayList<>();
    boolean outer = inValue;
    inValue = true;
    do {
      Expression argument = expression(Rank.NONE);
      if (argument.kind() == Kind.NAME && take("=")) {
        argument =
            Expression.of(
                Kind.ARGUMENT, argument.text(), List.of(expression(Rank.NONE)), open.position);
      }
      arguments.add(argument);
    } while (take(","));
    close(open);
    inValue = outer;
    return Signature.checked(node(Kind.CALL, function, arguments));
  }

  private void close(Token open) {
    if (!take(")")) {
      throw token.type == Token.Type.END
          ? open.error("the parenthesis is never closed; add a ')'")
          : unexpected();
    }
  }

  private UsageException unexpected() {
    return token.error(
        token.type == Token.Type.SYMBOL
            ? "'" + token.text + "' is out of place; remove it, and join terms with +"
            : "an operator is missing before '"
                + token.text
                + "'; join terms with +, and put a name that has spaces or begins with a digit in"
                + " backticks");
  }

  private static Expression node(Kind kind, Token token, List<Expression> operands) {
    return Expression.of(kind, token.text, operands, token.position);
  }

  private boolean take(String symbol) {
    boolean found = token.is(symbol);
    if (found) {
      advance();
    }
    return found;
  }

  private Token advance() {
    Token current = token;
    token = lexer.next();
    return current;
  }
}
