package org.modac.solver.internal.basis;

import java.io.Serializable;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * A call of one of the {@link BasisFunction}s, with numbers for its parameters under R's names. It
 * is settled once the formula or the rows have given them all. It is immutable.
 */
public final class Basis implements Serializable {
  private static final long serialVersionUID = 1L;

  public static final String KNOTS = "knots";
  public static final String BOUNDARY = "Boundary.knots";
  public static final String DEGREE = "degree";
  public static final String INTERCEPT = "intercept";
  public static final String RAW = "raw";
  public static final String CENTER = "center";
  public static final String SCALE = "scale";
  public static final String BREAKS = "breaks";

  /** The number of a spline's columns or of a cut's intervals. */
  public static final String DF = "df";

  static final String ALPHA = "alpha";
  static final String NORM2 = "norm2";

  /** The least and the greatest value of a polynomial's argument. */
  static final String RANGE = "range";

  public final BasisFunction function;

  /** What the function is applied to, as the formula spells it. */
  public final String argument;

  /** The call's further arguments that need no rows, each after a comma; only a cut has any. */
  public final String options;

  private final TreeMap<String, List<Double>> parameters = new TreeMap<>();

  public Basis(
      BasisFunction function, String argument, String options, Map<String, List<Double>> given) {
    this.function = function;
    this.argument = argument;
    this.options = options;
    given.forEach((name, values) -> parameters.put(name, List.copyOf(values)));
  }

  /** Returns this basis with a parameter set. True is 1 and false is 0. */
  public Basis with(String name, double... values) {
    Map<String, List<Double>> more = new TreeMap<>(parameters);
    more.put(name, Arrays.stream(values).boxed().collect(Collectors.toList()));
    return new Basis(function, argument, options, more);
  }

  public SortedMap<String, List<Double>> parameters() {
    return Collections.unmodifiableSortedMap(parameters);
  }

  boolean has(String name) {
    return parameters.containsKey(name);
  }

  double[] get(String name) {
    return parameters.get(name).stream().mapToDouble(Double::doubleValue).toArray();
  }

  int whole(String name) {
    return has(name) ? parameters.get(name).get(0).intValue() : 0;
  }

  public boolean isSettled() {
    return whole(RAW) == 1 || parameters.keySet().containsAll(function.needs());
  }

  /** Returns the number of columns, which is known before the basis is settled. */
  public int width() {
    return function.width(this);
  }

  /** Returns the columns of a settled basis. */
  public Curves curves() {
    return function.curves(this);
  }

  /** Returns the ends of the interval on which a curve may be drawn; none if they are unknown. */
  public List<Double> range() {
    return parameters.getOrDefault(BOUNDARY, parameters.getOrDefault(RANGE, List.of()));
  }

  /**
   * Returns a call that needs no rows, and gives this settled basis or one of the same span.
   *
   * @param digits how the numbers are rounded
   */
  public String explicitCall(MathContext digits) {
    return function.word()
        + "("
        + argument
        + ", "
        + function.arguments(this, digits)
        + options
        + ")";
  }

  /** Returns a parameter as a formula would give it. */
  String spell(String name, MathContext digits) {
    List<String> numbers =
        parameters.get(name).stream()
            .map(
                value ->
                    BigDecimal.valueOf(value).round(digits).stripTrailingZeros().toPlainString())
            .collect(Collectors.toList());
    return name
        + " = "
        + (numbers.size() == 1 ? numbers.get(0) : "c(" + String.join(", ", numbers) + ")");
  }

  /** Returns the parameters in full, so that the texts of two bases are equal only if they are. */
  @Override
  public String toString() {
    return function.word() + parameters;
  }
}
