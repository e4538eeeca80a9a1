package org.modac.solver.internal.predict;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.modac.solver.internal.design.Design;
import org.modac.solver.internal.design.ModelColumns;
import org.modac.solver.internal.estimate.Basis;
import org.modac.solver.internal.estimate.Quadratic;
import org.modac.solver.internal.fit.PooledFit;
import org.modac.solver.internal.glm.Family;
import org.modac.solver.internal.linalg.Factor;
import org.modac.solver.internal.linalg.Symmetric;
import org.modac.solver.internal.linalg.Vectors;

/**
 * Predicts η = x'β with the standard error √(x'Vx). The cost of a row is quadratic in the model's
 * terms, however many levels its factors have.
 */
public final class Predictor implements Serializable {
  private static final long serialVersionUID = 1L;

  private final Family family;
  private final ModelColumns model;
  private final List<String> strata;
  private final RowShear measure;

  /** The columns that belong to no term. */
  private final int[] intercepts;

  private final boolean ordinal;
  private final int[][] places;
  private final double[] estimates;
  private final BitSet separated;
  private final NullSpace nullSpace;
  private final Covariances covariances;
  private final ReferenceRow[] references;

  /** What each stratum has of its own, beside the parameters; null if they say everything. */
  private final VaryingCoefficients varying;

  /** Null unless the model is mixed. */
  private final RandomEffects random;

  /**
   * Creates a predictor.
   *
   * @param covariance given the information's factor, multiplies the covariance by a vector
   * @param origin the row from which the link is measured
   * @param mixed the design whose random terms are to be predicted too, or null
   */
  private Predictor(
      PooledFit pooled,
      Basis basis,
      List<String> strata,
      Parameters parameters,
      Function<Factor, UnaryOperator<double[]>> covariance,
      double[] origin,
      VaryingCoefficients varying,
      Design mixed) {
    this.varying = varying;
    family = pooled.family();
    model = basis.model();
    ordinal = !classes().isEmpty();
    this.strata = List.copyOf(strata);
    measure = new RowShear(basis);
    intercepts = IntStream.range(0, basis.size()).filter(j -> model.termOf(j) < 0).toArray();
    places = parameters.places;
    estimates = parameters.estimates;
    separated = parameters.separated;
    Quadratic quadratic = parameters.quadratic;
    Factor factor = Factor.overwrite(Symmetric.copy(quadratic.information), parameters.floor);
    nullSpace =
        new NullSpace(
            quadratic.information,
            factor,
            parameters.spread(NullSpace.sizes(basis, pooled.summary())));
    UnaryOperator<double[]> times = covariance.apply(factor);
    random = mixed == null ? null : new RandomEffects(mixed, pooled.summary(), basis, times);
    // The columns of a factor exclude one another, but those of a spline do not.
    Map<List<String>, Integer> firstOfKey = new HashMap<>();
    double[] terms =
        IntStream.range(0, basis.size())
            .mapToDouble(
                j ->
                    model.termOf(j) < 0
                        ? -1 - j
                        : firstOfKey.computeIfAbsent(model.columns().get(j).termKey(), key -> j))
            .toArray();
    covariances =
        new Covariances(
            Arrays.stream(parameters.spread(terms)).mapToInt(term -> (int) term).toArray(), times);
    if (varying == null) {
      references =
          Arrays.stream(places)
              .map(own -> new ReferenceRow(origin, own, estimates, times, nullSpace))
              .toArray(ReferenceRow[]::new);
    } else {
      double[] common = times.apply(origin);
      references = new ReferenceRow[varying.estimates.length];
      Arrays.setAll(
          references,
          k ->
              new ReferenceRow(
                  origin,
                  places[0],
                  varying.estimates[k],
                  row -> Vectors.plus(common, 1, varying.times(k, row)),
                  nullSpace));
    }
  }

  /** Takes the multiple of the inverse information, or of the sandwich, that is the covariance. */
  private static Predictor of(
      PooledFit pooled,
      Basis basis,
      List<String> strata,
      Parameters parameters,
      double dispersion,
      Design mixed) {
    return new Predictor(
        pooled,
        basis,
        strata,
        parameters,
        factor -> timesCovariance(factor, parameters.quadratic.meat, dispersion),
        ReferenceRow.rowOf(basis, pooled.summary()),
        null,
        mixed);
  }

  private static UnaryOperator<double[]> timesCovariance(
      Factor factor, double[][] meat, double dispersion) {
    if (Double.isNaN(dispersion)) {
      return x -> Vectors.times(Double.NaN, x);
    }
    if (meat == null) {
      return x -> Vectors.times(dispersion, factor.solve(x));
    }
    UnaryOperator<double[]> timesMeat = Symmetric.sparseTimes(meat);
    return x -> factor.solve(timesMeat.apply(factor.solve(x)));
  }

  /** Returns the pooled model, with the given estimates in the user's units and NaN if aliased. */
  public static Predictor pooled(PooledFit fit, double[] reported) {
    double dispersion =
        !fit.solution().hasSandwich()
            ? fit.dispersion()
            : fit.lacksSandwichError().isEmpty() ? 1 : Double.NaN;
    return pooled(fit, reported, dispersion, null);
  }

  /** Returns a mixed model, of which {@link #pooled} gives the fixed effects alone. */
  public static Predictor mixed(PooledFit fit, double[] reported, Design design) {
    return pooled(fit, reported, fit.dispersion(), design);
  }

  private static Predictor pooled(
      PooledFit fit, double[] reported, double dispersion, Design mixed) {
    Basis basis = fit.solution().basis();
    return of(fit, basis, List.of(), Parameters.pooled(fit, basis, reported), dispersion, mixed);
  }

  /** Returns a pooled model whose estimates have no standard errors, as after voting. */
  public static Predictor withoutErrors(PooledFit fit, double[] reported) {
    return pooled(fit, reported, Double.NaN, null);
  }

  /** Returns a model of strata, whose parameters are in the given basis and carry a sandwich. */
  public static Predictor stratified(
      PooledFit pooled, Basis basis, List<String> strata, Parameters parameters) {
    return of(pooled, basis, strata, parameters, 1, null);
  }

  /**
   * Returns a model whose coefficients are random over strata. What is aliased or separated is so
   * in the pooled fit, since a stratum borrows whatever its own rows do not tell.
   *
   * @param coefficients of each stratum, and then of a new one
   * @param common the covariance of the columns that do not vary, with zeros for those that do
   */
  public static Predictor varying(
      PooledFit pooled,
      Basis basis,
      List<String> strata,
      VaryingCoefficients coefficients,
      double[][] common) {
    return new Predictor(
        pooled,
        basis,
        strata,
        Parameters.pooled(pooled, basis, new double[basis.size()]),
        factor -> x -> timesSparseVector(common, x),
        ReferenceRow.rowOf(basis, pooled.summary()),
        coefficients,
        null);
  }

  private static double[] timesSparseVector(double[][] matrix, double[] x) {
    double[] product = new double[x.length];
    for (int j = 0; j < x.length; j++) {
      if (x[j] != 0) {
        Vectors.add(product, x[j], Symmetric.column(matrix, j), x.length);
      }
    }
    return product;
  }

  /**
   * Returns a model of strata that share one baseline hazard, which is that of the basis's origin.
   * It has no standard errors, since the information between strata is not stored.
   *
   * @param coefficients per stratum and column of the basis; NaN if aliased. One more row, if there
   *     is one, is for a new stratum
   */
  public static Predictor coupled(
      PooledFit pooled, Basis basis, List<String> strata, double[][] coefficients) {
    return new Predictor(
        pooled,
        basis,
        strata,
        Parameters.pooled(pooled, basis, new double[basis.size()]),
        factor -> timesCovariance(factor, null, Double.NaN),
        new double[basis.size()],
        new VaryingCoefficients(coefficients, new int[0], new double[0][][]),
        null);
  }

  public ModelColumns model() {
    return model;
  }

  /** Returns the labels of the strata; none for a pooled model. */
  public List<String> strata() {
    return strata;
  }

  /** Tells whether the index after the last of {@link #strata} stands for any other stratum. */
  public boolean predictsNewStrata() {
    return varying != null && varying.estimates.length > strata.size();
  }

  public Optional<RandomEffects> random() {
    return Optional.ofNullable(random);
  }

  /** Returns an ordinal model's classes in rising order; none for another model. */
  public List<String> classes() {
    return model.levels(Design.CUT).isEmpty() ? List.of() : family.levels();
  }

  /** Predicts a row. The mean's standard error is the link's times |dμ/dη|, as in R. */
  public void predict(Covariates row, Prediction result) {
    int[] place = placesOf(row.stratum);
    ReferenceRow reference = references[row.stratum];
    Contrast contrast = result.contrast(row.columns.length + intercepts.length);
    boolean infinite = false;
    double withReference = 0;
    for (int t = 0; t < row.columns.length; t++) {
      int j = row.columns[t];
      if (j != Covariates.NONE) {
        double value = measure.value(row, t);
        contrast.add(place[j], value);
        withReference += value * reference.covariances[j];
        infinite |= separated.get(place[j]) && row.values[t] != 0;
      }
    }
    for (int j : intercepts) {
      infinite |= separated.get(place[j]);
      contrast.add(place[j], ordinal ? 0 : 1);
    }
    double predictor = contrast.dot(estimatesOf(row.stratum)) + row.offset;
    double variance = variance(row.stratum, contrast) - 2 * withReference + reference.variance;
    if (random != null) {
      predictor += random.link(row);
      variance += random.variance(row, contrast);
    }
    double link = predictor - reference.link;
    double error = Math.sqrt(Math.max(0, variance));
    if (ordinal) {
      predictOrdinal(contrast, row, predictor, link, error, infinite, result);
      return;
    }
    result.set(
        link,
        error,
        family.mean(link),
        error * Math.abs(family.slope(link)),
        note(row, infinite, nullSpace.isEstimable(contrast, reference.probed)));
  }

  /**
   * Finishes an ordinal prediction. The class is the count of cuts that the row is more likely
   * above than not (Tang 2018, rule F.4), and the mean is the expected rank, 1 + Σ P(above a cut).
   */
  private void predictOrdinal(
      Contrast slopes,
      Covariates row,
      double predictor,
      double link,
      double error,
      boolean infinite,
      Prediction result) {
    int stratum = row.stratum;
    int[] place = placesOf(stratum);
    double[] probabilities = new double[intercepts.length + 1];
    double[] gradient = new double[intercepts.length];
    double above = 1;
    double mean = 1;
    int level = 0;
    for (int cut = 0; cut < intercepts.length; cut++) {
      double atCut = predictor + estimatesOf(stratum)[place[intercepts[cut]]];
      // Cut points that were fused one by one may cross, which must not give a negative
      // probability.
      double next = Math.min(above, family.mean(atCut));
      probabilities[cut] = above - next;
      above = next;
      mean += above;
      level += family.mean(atCut) > 0.5 ? 1 : 0;
      gradient[cut] = family.slope(atCut);
    }
    probabilities[intercepts.length] = above;
    double total = Vectors.sum(gradient, gradient.length);
    for (int cut = 0; cut < intercepts.length; cut++) {
      slopes.add(place[intercepts[cut]], total > 0 ? gradient[cut] / total : 1.0 / gradient.length);
    }
    result.set(
        link,
        error,
        mean,
        total * Math.sqrt(Math.max(0, variance(stratum, slopes))),
        note(row, infinite, nullSpace.isEstimable(slopes, null)));
    result.level = level;
    result.probabilities = probabilities;
  }

  private int[] placesOf(int stratum) {
    return places[varying == null ? stratum : 0];
  }

  private double[] estimatesOf(int stratum) {
    return varying == null ? estimates : varying.estimates[stratum];
  }

  private double variance(int stratum, Contrast contrast) {
    return covariances.of(contrast) + (varying == null ? 0 : varying.variance(stratum, contrast));
  }

  private Prediction.Note note(Covariates row, boolean infinite, boolean determined) {
    if (infinite) {
      return Prediction.Note.SEPARATED;
    }
    if (!determined) {
      return Prediction.Note.UNDETERMINED;
    }
    if (random != null) {
      return random.note(row);
    }
    return predictsNewStrata() && row.stratum == strata.size()
        ? Prediction.Note.NEW_STRATUM
        : Prediction.Note.NONE;
  }
}
