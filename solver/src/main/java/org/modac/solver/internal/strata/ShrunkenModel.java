package org.modac.solver.internal.strata;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.modac.solver.internal.estimate.Basis;
import org.modac.solver.internal.estimate.Quadratic;
import org.modac.solver.internal.linalg.Cholesky;
import org.modac.solver.internal.linalg.Symmetric;
import org.modac.solver.internal.linalg.Vectors;
import org.modac.solver.internal.predict.Predictor;
import org.modac.solver.internal.predict.VaryingCoefficients;

/**
 * Predicts from shrunken estimates, in time and memory linear in the strata.
 *
 * <p>A stratum's covariance has the form D + ACA' of normal random effects; see {@link
 * ConditionalCovariance}. The fit's own standard errors know more: the groups, the doubt about the
 * verdict, and summaries taken at the shrunken estimates. So D is scaled to them where a column
 * varies, and the whole column where it does not. A new stratum has C + diag(τ²).
 */
public final class ShrunkenModel {
  /** What a fit reported of one column of the basis. An entry that does not exist is NaN. */
  public static final class Reported {
    private final double[] estimates;
    private final double[] errors;
    private final double tau;
    private final boolean varies;

    /**
     * Takes over the arrays.
     *
     * @param estimates the shrunken estimate of each stratum, and then the mean over strata
     * @param errors their standard errors
     * @param tau the standard deviation between strata; 0 for a common column
     * @param varies whether the verdict is that the strata differ
     */
    public Reported(double[] estimates, double[] errors, double tau, boolean varies) {
      this.estimates = estimates;
      this.errors = errors;
      this.tau = tau;
      this.varies = varies;
    }
  }

  private final StrataModel model;
  private final int strata;
  private final int fused;

  /** By column of the layout. */
  private final Reported[] reported;

  private final double[] deviations;
  private final List<Quadratic> likelihood;

  /** The diagonal of C⁻¹. */
  private final double[] precisionOfMeans;

  /** C. */
  private final double[][] ofMeans;

  private ShrunkenModel(StrataFit fit, List<Reported> columns) {
    model = fit.model;
    strata = model.layout.strata;
    fused = model.layout.fused;
    reported = new Reported[model.layout.columns()];
    Arrays.setAll(reported, c -> columns.get(model.basisColumn(c)));
    deviations = new double[fused];
    Arrays.setAll(deviations, f -> reported[f].varies ? reported[f].tau : 0);
    likelihood = new WorkingLikelihood(new Expansion(fit), null).quadratics();
    double[][] precision = Symmetric.zero(reported.length);
    IntStream.range(0, strata).forEach(k -> conditional(k).addPrecisionOfMeans(precision));
    precisionOfMeans = Symmetric.diagonal(precision);
    ofMeans = Cholesky.overwrite(precision, new double[reported.length]).inverse();
  }

  /** Returns the predictor of independent strata, given what was reported of each column. */
  public static Predictor predictor(StrataFit fit, List<Reported> columns) {
    ShrunkenModel shrunken = new ShrunkenModel(fit, columns);
    return Predictor.varying(
        fit.pooled,
        fit.model.basis,
        fit.model.labels,
        new VaryingCoefficients(
            coefficients(fit.model.basis, columns),
            IntStream.range(0, shrunken.fused).map(fit.model::basisColumn).toArray(),
            IntStream.rangeClosed(0, shrunken.strata)
                .mapToObj(k -> k < shrunken.strata ? shrunken.ofStratum(k) : shrunken.ofNew())
                .toArray(double[][][]::new)),
        shrunken.ofCommon());
  }

  /** Returns the coefficients of each stratum, and then those of a new one. */
  public static double[][] coefficients(Basis basis, List<Reported> columns) {
    return IntStream.range(0, columns.get(0).estimates.length)
        .mapToObj(k -> columns.stream().mapToDouble(column -> column.estimates[k]).toArray())
        .map(basis::fromSlopes)
        .toArray(double[][]::new);
  }

  private ConditionalCovariance conditional(int stratum) {
    return new ConditionalCovariance(likelihood.get(stratum).information, deviations);
  }

  /** Returns the factor that gives a column of C its reported error, in a stratum or over all. */
  private double scale(int column, int stratum) {
    int j = model.basisColumn(column);
    double variance =
        model.basis.takesUpShear(j)
            ? Symmetric.form(ofMeans, model.pick(model.basis.contrast(j)))
            : ofMeans[column][column];
    double factor = reported[column].errors[stratum] / Math.sqrt(variance);
    return Double.isFinite(factor) ? factor : 0;
  }

  /**
   * Returns the factor for a column of √D. A reported variance also holds the error of the column's
   * own mean and what the other means add to that, which ACA' supplies here. No group is more
   * precise than all strata together, so at least D/K is left.
   */
  private double scaleGivenMeans(int column, int stratum, ConditionalCovariance own) {
    double given = own.givenMeans[column][column];
    if (given == 0 || ofMeans[column][column] == 0) {
      return 1;
    }
    double alone = 1 / precisionOfMeans[column];
    double throughMeans =
        Math.pow(own.sensitivity[column][column], 2) * alone + (ofMeans[column][column] - alone);
    double left = Math.pow(reported[column].errors[stratum], 2) - throughMeans;
    return Math.sqrt(Math.max(1.0 / strata, left / given));
  }

  /** Returns the fused rows of a stratum's covariance, over the basis. */
  private double[][] ofStratum(int stratum) {
    ConditionalCovariance own = conditional(stratum);
    double[] outer = new double[reported.length];
    Arrays.setAll(outer, c -> c < fused && deviations[c] > 0 ? 1 : scale(c, stratum));
    double[] inner = new double[fused];
    Arrays.setAll(inner, f -> scaleGivenMeans(f, stratum, own));
    double[][] rows = new double[fused][model.basis.size()];
    for (int f = 0; f < fused; f++) {
      double[] withMeans = Symmetric.times(ofMeans, own.sensitivity[f]);
      for (int c = 0; c < reported.length; c++) {
        rows[f][model.basisColumn(c)] =
            c < fused
                ? outer[f] * outer[c] * Vectors.dot(withMeans, own.sensitivity[c])
                    + inner[f] * inner[c] * own.givenMeans[f][c]
                : outer[f] * outer[c] * withMeans[c];
      }
    }
    return rows;
  }

  /** Returns the same for a new stratum, whose means are those of a model with every τ. */
  private double[][] ofNew() {
    double[][] rows = new double[fused][model.basis.size()];
    for (int f = 0; f < fused; f++) {
      for (int c = 0; c < reported.length; c++) {
        rows[f][model.basisColumn(c)] = scaledOfMeans(f, c);
      }
      rows[f][model.basisColumn(f)] += reported[f].tau * reported[f].tau;
    }
    return rows;
  }

  /** Returns the covariance of the common columns over the basis, with zeros for the others. */
  private double[][] ofCommon() {
    double[][] covariance = Symmetric.zero(model.basis.size());
    for (int c = fused; c < reported.length; c++) {
      for (int d = fused; d <= c; d++) {
        Symmetric.add(covariance, model.basisColumn(c), model.basisColumn(d), scaledOfMeans(c, d));
      }
    }
    return covariance;
  }

  private double scaledOfMeans(int column, int other) {
    return scale(column, strata) * scale(other, strata) * Symmetric.get(ofMeans, column, other);
  }
}
