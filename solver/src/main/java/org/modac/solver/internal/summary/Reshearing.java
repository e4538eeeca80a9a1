package org.modac.solver.internal.summary;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.modac.solver.internal.block.Shear;
import org.modac.solver.internal.design.Column;

/** Moves a summary from one {@link Shear} to another, by operations on its columns. */
final class Reshearing {
  private static final MathContext PRECISION = MathContext.DECIMAL128;

  /** The kurtosis of a normal column. */
  private static final double KURTOSIS = 3;

  private Reshearing() {}

  /**
   * Gives the target's shear and origin to each quantity that it names with another shear.
   *
   * @param origins the summary's own, which are updated
   */
  static void apply(Summary summary, Map<String, Double> origins, Map<String, Double> target) {
    Shear wanted = Shear.of(target);
    Shear held = Shear.of(origins);
    if (held.isSameAs(wanted)) {
      return;
    }
    // A quantity first appears after all those on which it is regressed.
    List<String> order =
        summary.columns().stream()
            .filter(column -> !column.isIndicator())
            .map(Column::quantity)
            .distinct()
            .collect(Collectors.toList());
    for (String quantity : order) {
      Map<String, Double> multiples = wanted.multiples(quantity);
      if (target.containsKey(quantity) && !multiples.equals(held.multiples(quantity))) {
        Map<String, BigDecimal> raw = new HashMap<>();
        add(raw, BigDecimal.ONE, multiples);
        add(raw, BigDecimal.ONE.negate(), held.multiples(quantity));
        BigDecimal distance = exact(target.get(quantity)).subtract(exact(origins.get(quantity)));
        // Writes Σ raw·x in the summary's columns z, by xₖ = zₖ + cₖ + Σ mₖⱼ·xⱼ.
        Map<String, Double> parts = new LinkedHashMap<>();
        for (int k = order.size() - 1; k >= 0; k--) {
          String earlier = order.get(k);
          BigDecimal part = raw.get(earlier);
          if (part != null) {
            parts.put(earlier, part.doubleValue());
            distance = distance.add(part.multiply(exact(origins.get(earlier))), PRECISION);
            add(raw, part, held.multiples(earlier));
          }
        }
        parts.put("", distance.doubleValue());
        subtract(summary, quantity, parts);
        Shear.put(origins, quantity, target.get(quantity), multiples);
        held = Shear.of(origins);
      }
    }
  }

  private static BigDecimal exact(double value) {
    return new BigDecimal(value);
  }

  private static void add(Map<String, BigDecimal> sum, BigDecimal factor, Map<String, Double> x) {
    x.forEach(
        (name, value) ->
            sum.merge(name, factor.multiply(exact(value), PRECISION), BigDecimal::add));
  }

  private static void subtract(Summary summary, String quantity, Map<String, Double> parts) {
    for (int j = 0; j < summary.columns().size(); j++) {
      Column column = summary.columns().get(j);
      if (column.quantity().equals(quantity)) {
        for (Map.Entry<String, Double> part : parts.entrySet()) {
          summary.shift(j, summary.indexOf(column.with(part.getKey())), part.getValue());
        }
        rescale(summary, j, summary.indexOf(column.anchor()));
      }
    }
  }

  /**
   * Takes a column's higher moments from its information, since the products that they would need
   * are not kept. They serve only as scales.
   */
  private static void rescale(Summary summary, int j, int anchor) {
    double weight = summary.workingSquares(anchor);
    if (summary.isProfiled()) {
      double sum = summary.get(Margin.EXPECTED_SUM)[j];
      summary.get(Margin.EXPECTED_SQUARES)[j] =
          Math.max(0, summary.information()[j][j]) + (weight > 0 ? sum * sum / weight : 0);
    }
    double square = weight > 0 ? Math.max(0, summary.workingSquares(j)) / weight : 0;
    summary.get(Margin.SQUARES)[j] = square * summary.get(Margin.SUM)[anchor];
    summary.get(Margin.FOURTH_POWERS)[j] = KURTOSIS * square * square * weight;
  }
}
