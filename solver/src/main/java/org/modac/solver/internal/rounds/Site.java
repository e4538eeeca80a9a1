package org.modac.solver.internal.rounds;

import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import org.modac.solver.internal.block.Shear;
import org.modac.solver.internal.design.Column;
import org.modac.solver.internal.design.Design;
import org.modac.solver.internal.fit.Scheme;
import org.modac.solver.internal.fit.Shortfall;
import org.modac.solver.internal.glm.Family;
import org.modac.solver.internal.summary.Margin;
import org.modac.solver.internal.summary.Summary;
import org.modac.solver.internal.summary.Total;

/** A site of the study, known by a fingerprint of its rows. */
public final class Site {
  /** A mean counts to this share of its column's size: far above rounding, far below a change. */
  private static final double MEAN_GRAIN = 1e-8;

  private static final double INTERCEPT_GRAIN = 1e-6;

  /** Keeps round numbers, which real columns often have, off the boundaries of the grid. */
  private static final double OFF_GRID = Math.E / 2;

  private static final int FINGERPRINT_BYTES = 8;

  public final String name;
  public final String fingerprint;

  public Site(String name, String fingerprint) {
    this.name = name;
    this.fingerprint = fingerprint;
  }

  /**
   * Returns a digest of the rows' counts and means. It is the same however the rows were ordered,
   * split or fitted.
   */
  static String fingerprint(Family family, Summary summary) {
    SortedMap<String, Object> parts = new TreeMap<>();
    Map<String, Double> means = Shear.without(summary.means());
    for (int j = 0; j < summary.columns().size(); j++) {
      Column column = summary.columns().get(j);
      if (summary.get(Margin.ROWS)[j] == 0 || column.factors().contains(Design.CUT)) {
        continue;
      }
      parts.put(column.toString(), summary.get(Margin.ROWS)[j]);
      if (!column.isIndicator() && column.factors().isEmpty()) {
        double mean = means.get(column.quantity());
        double weight = summary.get(Margin.SUM)[0];
        double variance =
            summary.get(Margin.SQUARES)[j] / weight
                - Math.pow(summary.get(Margin.SUM)[j] / weight, 2);
        parts.put(
            "mean " + column.quantity(),
            onGrid(mean, Math.hypot(mean, Math.sqrt(Math.max(0, variance)))));
      }
    }
    double intercept = family.nullIntercept(summary.responseSums());
    if (family.link().hasUnits()) {
      parts.put("response", onGrid(intercept, Math.max(1, Math.abs(intercept))));
    } else if (Shortfall.constantResponse(family, summary).isEmpty()) {
      // A site with one outcome may not know its coding.
      parts.put("response", Math.floor(intercept / INTERCEPT_GRAIN + OFF_GRID));
    }
    // Likewise, a survival time in every row or in none counts as the same.
    parts.put("sample size", Scheme.of(family).sampleSize(summary) % summary.get(Total.ROWS));
    return digest(parts.toString()).substring(0, 2 * FINGERPRINT_BYTES);
  }

  private static long onGrid(double value, double size) {
    return (long)
        Math.floor(value / Math.scalb(MEAN_GRAIN, Math.getExponent(OFF_GRID * size)) + OFF_GRID);
  }

  private static String digest(String text) {
    try {
      byte[] hash =
          MessageDigest.getInstance("SHA-256").digest(text.getBytes(StandardCharsets.UTF_8));
      return String.format(Locale.ROOT, "%064x", new BigInteger(1, hash));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every JVM has SHA-256", e);
    }
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Site
        && name.equals(((Site) other).name)
        && fingerprint.equals(((Site) other).fingerprint);
  }

  @Override
  public int hashCode() {
    return Objects.hash(name, fingerprint);
  }
}
