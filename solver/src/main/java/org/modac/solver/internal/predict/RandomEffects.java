package org.modac.solver.internal.predict;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.modac.solver.internal.design.Design;
import org.modac.solver.internal.design.ModelColumns;
import org.modac.solver.internal.estimate.Basis;
import org.modac.solver.internal.linalg.Vectors;
import org.modac.solver.internal.mixed.GroupEffect;
import org.modac.solver.internal.mixed.MixedFit;
import org.modac.solver.internal.summary.Summary;

/**
 * What a mixed model's groups add to a prediction. With the covariance C of the fixed effects, the
 * covariance P of a group's b given them, and G = ∂b/∂β, the error of x'β + z'b has the variance (x
 * + G'z)'C(x + G'z) + z'Pz, as from the mixed model equations (Henderson 1975). A group without
 * rows has b = 0, G = 0 and P = Σ.
 */
public final class RandomEffects implements Serializable {
  private static final long serialVersionUID = 1L;

  private final List<ModelColumns> blocks;
  private final List<String> groups;

  /** Per group, and last for a new one: b. */
  private final double[][] estimates;

  /** Likewise GCG' + P. */
  private final double[][][] covariances;

  /** Likewise GC, by random column and column of the basis. */
  private final double[][][] withFixed;

  /**
   * Reads the groups of a mixed fit's pooled summary.
   *
   * @param times multiplies C, in the basis, by a vector
   */
  RandomEffects(Design design, Summary pooled, Basis basis, UnaryOperator<double[]> times) {
    blocks =
        design.randomBlocks().stream()
            .map(block -> ModelColumns.of(block, pooled.columns()))
            .collect(Collectors.toUnmodifiableList());
    MixedFit fit = MixedFit.of(pooled).orElseThrow();
    SortedMap<String, GroupEffect> effects = fit.groups();
    groups = List.copyOf(effects.keySet());
    int size = fit.terms().size();
    estimates = new double[groups.size() + 1][size];
    covariances = new double[groups.size() + 1][size][size];
    withFixed = new double[groups.size() + 1][size][basis.size()];
    UnaryOperator<double[]> toBasis = derivativesIn(basis);
    int group = 0;
    for (GroupEffect effect : effects.values()) {
      double[][] sensitivity =
          Arrays.stream(effect.sensitivity).map(toBasis).toArray(double[][]::new);
      estimates[group] = effect.estimate;
      for (int a = 0; a < size; a++) {
        withFixed[group][a] = times.apply(sensitivity[a]);
        for (int b = 0; b < size; b++) {
          covariances[group][a][b] =
              effect.covariance[a][b] + Vectors.dot(withFixed[group][a], sensitivity[b]);
        }
      }
      group++;
    }
    for (int a = 0; a < size; a++) {
      for (int b = 0; b < size; b++) {
        covariances[group][a][b] = fit.covariance(a, b);
      }
    }
  }

  /** Returns the chain rule from derivatives in the reported coefficients to those in a basis. */
  private static UnaryOperator<double[]> derivativesIn(Basis basis) {
    Map<Integer, double[]> corrections = new TreeMap<>();
    IntStream.range(0, basis.size())
        .filter(basis::isCorrected)
        .forEach(j -> corrections.put(j, basis.contrast(j)));
    corrections.forEach((j, contrast) -> contrast[j] -= 1);
    return reported -> {
      double[] known = Parameters.aliasedAsZero(reported);
      double[] derivatives = known.clone();
      corrections.forEach((j, parts) -> Vectors.add(derivatives, known[j], parts, parts.length));
      return derivatives;
    };
  }

  /** Returns the columns of each of the design's random blocks. Together they are those of z. */
  public List<ModelColumns> blocks() {
    return blocks;
  }

  /** Returns the labels of the groups that the fit saw. */
  public List<String> groups() {
    return groups;
  }

  /** Returns z'b. */
  double link(Covariates row) {
    return Vectors.dot(row.random, estimates[placeOf(row)]);
  }

  /** Returns what the variance has beside x'Cx. */
  double variance(Covariates row, Contrast fixed) {
    int group = placeOf(row);
    double variance = 0;
    for (int a = 0; a < row.random.length; a++) {
      variance +=
          row.random[a]
              * (Vectors.dot(covariances[group][a], row.random)
                  + 2 * fixed.dot(withFixed[group][a]));
    }
    return variance;
  }

  Prediction.Note note(Covariates row) {
    if (row.group == Covariates.NONE) {
      return Prediction.Note.NO_GROUP;
    }
    return row.group == groups.size() ? Prediction.Note.NEW_GROUP : Prediction.Note.NONE;
  }

  private int placeOf(Covariates row) {
    return row.group == Covariates.NONE ? groups.size() : row.group;
  }
}
