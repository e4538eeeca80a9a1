package org.modac.solver.internal.block;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * The part of the origins that varies from row to row. A quantity x that earlier ones nearly
 * determine, such as the cube of a year, is measured from its regression on them: it is held as x −
 * c − Σ mₖ·xₖ, with the xₖ as the user gave them. X'WX then has the digits that it would lose by
 * squaring the condition number.
 *
 * <p>A map of origins holds c under the quantity's name, and each mₖ under the two names joined by
 * the unit separator U+001F. Whatever carries origins therefore carries the shear.
 */
public final class Shear {
  private static final char SEPARATOR = 0x1f;

  private final Map<String, SortedMap<String, Double>> multiples = new TreeMap<>();

  private Shear() {}

  /** Reads the shear of a map of origins. */
  public static Shear of(Map<String, Double> origins) {
    Shear shear = new Shear();
    origins.forEach(
        (key, multiple) -> {
          int at = key.indexOf(SEPARATOR);
          if (at >= 0) {
            shear
                .multiples
                .computeIfAbsent(key.substring(0, at), quantity -> new TreeMap<>())
                .put(key.substring(at + 1), multiple);
          }
        });
    return shear;
  }

  /** Sets a quantity's origin c and multiples mₖ in a map of origins. */
  public static void put(
      Map<String, Double> origins, String quantity, double origin, Map<String, Double> multiples) {
    origins.keySet().removeIf(key -> key.startsWith(quantity + SEPARATOR));
    origins.put(quantity, origin);
    multiples.forEach((earlier, multiple) -> origins.put(quantity + SEPARATOR + earlier, multiple));
  }

  /** Returns the origins with the given quantities measured from constants at the same place. */
  public static Map<String, Double> without(Map<String, Double> origins, Set<String> quantities) {
    Shear shear = of(origins);
    Map<String, Double> constants = new HashMap<>();
    Map<String, Double> result = new HashMap<>(origins);
    for (String quantity : quantities) {
      put(result, quantity, shear.constant(quantity, origins, constants), Map.of());
    }
    return result;
  }

  /** Returns the origins with every quantity measured from a constant. */
  public static Map<String, Double> without(Map<String, Double> origins) {
    return without(origins, of(origins).quantities());
  }

  /** Returns a quantity's value in the row whose columns are all zero. */
  private double constant(String quantity, Map<String, Double> origins, Map<String, Double> known) {
    if (!known.containsKey(quantity)) {
      double value = origins.get(quantity);
      for (Map.Entry<String, Double> part : multiples(quantity).entrySet()) {
        value += part.getValue() * constant(part.getKey(), origins, known);
      }
      known.put(quantity, value);
    }
    return known.get(quantity);
  }

  /**
   * Returns x − c − Σ mₖ·xₖ as if in twice the working precision (Ogita, Rump and Oishi 2005),
   * since nearly all of it cancels.
   */
  public static double residual(double value, double origin, double[] multiples, double[] earlier) {
    double sum = value;
    double error = 0;
    for (int k = -1; k < multiples.length; k++) {
      double term = k < 0 ? -origin : -multiples[k] * earlier[k];
      double next = sum + term;
      double taken = next - sum;
      error += (sum - (next - taken)) + (term - taken);
      error += k < 0 ? 0 : Math.fma(-multiples[k], earlier[k], -term);
      sum = next;
    }
    return sum + error;
  }

  /** Tells whether a key of the origins is that of a multiple, rather than a quantity's name. */
  public static boolean isMultiple(String key) {
    return key.indexOf(SEPARATOR) >= 0;
  }

  public boolean isEmpty() {
    return multiples.isEmpty();
  }

  /** Returns the quantities that are measured from a regression. */
  public Set<String> quantities() {
    return multiples.keySet();
  }

  /** Returns a quantity's multiples mₖ by the earlier quantity's name; none if it has no shear. */
  public Map<String, Double> multiples(String quantity) {
    return multiples.containsKey(quantity) ? multiples.get(quantity) : Map.of();
  }

  /** Tells whether another shear has the same multiples. */
  public boolean isSameAs(Shear other) {
    return multiples.equals(other.multiples);
  }
}
