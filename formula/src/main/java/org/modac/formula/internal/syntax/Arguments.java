package org.modac.formula.internal.syntax;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.modac.formula.internal.syntax.Expression.Kind;
import org.modac.solver.internal.usage.UsageException;

/**
 * A call's arguments, matched to the function's formal names as R does: by exact name, then by a
 * unique beginning, then by position. Formals after {@code ...} match only by their exact name.
 */
public final class Arguments {
  static final String DOTS = "...";

  private final Expression call;
  private final Map<String, Expression> values = new HashMap<>();
  private final List<Expression> rest = new ArrayList<>();

  private Arguments(Expression call, List<String> formals) {
    this.call = call;
    String[] matched = formalsOf(call, formals);
    for (int i = 0; i < matched.length; i++) {
      if (matched[i].equals(DOTS)) {
        rest.add(call.operand(i).value());
      } else {
        values.put(matched[i], call.operand(i).value());
      }
    }
  }

  /** Matches a call with the formals that {@link Signature} lists for its function. */
  public static Arguments of(Expression call) {
    return new Arguments(call, Signature.of(call.text()).formals);
  }

  /** Returns the formal that each of the call's arguments belongs to. */
  static String[] formalsOf(Expression call, List<String> formals) {
    int dots = formals.indexOf(DOTS);
    List<String> open = new ArrayList<>(dots < 0 ? formals : formals.subList(0, dots));
    List<String> exact = new ArrayList<>(formals);
    exact.remove(DOTS);
    String[] matched = new String[call.operands().size()];
    for (int i = 0; i < matched.length; i++) {
      Expression argument = call.operand(i);
      if (argument.kind() == Kind.ARGUMENT && exact.remove(argument.text())) {
        matched[i] = argument.text();
        open.remove(argument.text());
      }
    }
    for (int i = 0; i < matched.length; i++) {
      Expression argument = call.operand(i);
      if (argument.kind() == Kind.ARGUMENT && matched[i] == null) {
        List<String> candidates =
            open.stream()
                .filter(formal -> formal.startsWith(argument.text()))
                .collect(Collectors.toList());
        if (candidates.size() != 1) {
          throw Signature.misused(call, "cannot take the argument " + argument.text() + " here");
        }
        matched[i] = candidates.get(0);
        open.remove(matched[i]);
      }
    }
    for (int i = 0; i < matched.length; i++) {
      if (matched[i] == null) {
        if (open.isEmpty() && dots < 0) {
          throw Signature.misused(call, "does not take these arguments");
        }
        matched[i] = open.isEmpty() ? DOTS : open.remove(0);
      }
    }
    return matched;
  }

  /** Returns whether the argument is given, and is not {@code NULL}. */
  public boolean has(String formal) {
    return find(formal).isPresent();
  }

  public Optional<Expression> find(String formal) {
    return Optional.ofNullable(values.get(formal)).filter(value -> !value.isConstant("NULL"));
  }

  /** Returns an argument that must be given. */
  public Expression get(String formal) {
    return find(formal).orElseThrow(() -> Signature.misused(call, "lacks its argument " + formal));
  }

  /** Returns the arguments that {@code ...} took. */
  public List<Expression> rest() {
    return List.copyOf(rest);
  }

  /** Returns the numbers of a constant argument that must be given. */
  public double[] numbers(String formal) {
    return Constants.numbers(get(formal));
  }

  /** Returns a constant argument of one number. */
  public double number(String formal, double otherwise) {
    if (!has(formal)) {
      return otherwise;
    }
    double[] numbers = numbers(formal);
    if (numbers.length != 1 || Double.isNaN(numbers[0])) {
      throw error("needs one value for " + formal);
    }
    return numbers[0];
  }

  public boolean flag(String formal, boolean otherwise) {
    return number(formal, otherwise ? 1 : 0) != 0;
  }

  /** Returns a constant argument that must be given, as R's {@code as.character} spells it. */
  public List<String> texts(String formal) {
    return Constants.texts(get(formal));
  }

  /** Returns an error that begins with the function's name and ends with how to call it. */
  public UsageException error(String problem) {
    return Signature.misused(call, problem);
  }
}
