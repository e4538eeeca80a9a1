package org.modac.solver.internal.strata;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.modac.solver.internal.block.Shear;
import org.modac.solver.internal.condition.Condition;
import org.modac.solver.internal.design.Design;
import org.modac.solver.internal.design.LevelOrder;
import org.modac.solver.internal.design.ModelColumns;
import org.modac.solver.internal.estimate.Basis;
import org.modac.solver.internal.estimate.Quadratic;
import org.modac.solver.internal.fit.Clusters;
import org.modac.solver.internal.fit.PooledFit;
import org.modac.solver.internal.fit.Scheme;
import org.modac.solver.internal.inference.WaldTest;
import org.modac.solver.internal.linalg.Cholesky;
import org.modac.solver.internal.linalg.Symmetric;
import org.modac.solver.internal.pass.Likelihood;
import org.modac.solver.internal.summary.Margin;
import org.modac.solver.internal.summary.Summary;
import org.modac.solver.internal.summary.Total;

/**
 * The strata before fusion: their unpenalised joint estimates, and the tests that they are equal.
 */
public final class StrataFit {
  /**
   * A stratum's own sandwich needs this many more independent units (rows or subjects) than fused
   * columns; with fewer it is singular or nearly so.
   */
  private static final int SPARE_UNITS = 3;

  /** A common column that keeps less of its information, given the fused ones, is confounded. */
  private static final double CONFOUNDED = 1e-10;

  public final StrataModel model;
  public final PooledFit pooled;
  public final RestingPoints restingPoints;
  final StrataOptions options;
  final StrataRefinement joint;
  final Dispersions dispersions;
  final StrataCovariance covariance;

  /** The variance of a score per unit of information: the dispersion, times any design effect. */
  final double scoreDispersion;

  /** The rows; null if the summaries need no refining, or can get none. */
  final Likelihood likelihood;

  /** The common columns that are fixed at their pooled estimates. */
  private final List<String> fixedAtPooled = new ArrayList<>();

  private final StrataBasis choice;
  private final Homogeneity homogeneity;
  private WaldTest allTermsEqual;
  private RandomEffects randomEffects;

  /** Whether the equations of working independence replaced those that were asked for. */
  private final boolean byIndependence;

  /**
   * Fits the strata.
   *
   * @param likelihood the rows, or null if there are only the summaries
   */
  public StrataFit(
      PooledFit pooled,
      Design design,
      Map<String, Summary> strata,
      StrataOptions options,
      Likelihood likelihood) {
    this.pooled = pooled;
    this.options = options;
    boolean exact =
        pooled.family().isQuadratic()
            && !pooled.solution().hasSandwich()
            && pooled.convergence().steps.isEmpty();
    Likelihood rows = exact || options.refine.limit() == 0 ? null : likelihood;
    boolean coupled = Scheme.of(pooled.family()).couplesStrata();
    StrataCondition.COUPLED_WITHOUT_ROWS.unless(!coupled || rows != null);
    choice = new StrataBasis(pooled, design, options);
    StrataModel whole = modelOf(strata);
    Map<String, Summary> start =
        coupled ? likelihood.strata(whole.points(whole.pooledFlat())) : strata;
    model = withIdentifiedCommon(whole, start);
    double mean = (double) pooled.rows() / model.layout.strata;
    double[] weights =
        model.labels.stream()
            .mapToDouble(
                label ->
                    options.weighting == StrataOptions.Weighting.SIZE
                        ? 1
                        : mean / strata.get(label).get(Total.ROWS))
            .toArray();
    StrataRefinement fit =
        new StrataRefinement(
            model,
            pooled,
            start,
            weights,
            coupled ? Coupling.of(model, rows, model.pooledFlat()) : null);
    if (rows == null) {
      fit.solve();
    } else {
      fit.refine(rows, options.refine);
    }
    // An empty cell leaves QIF no weight matrix, and through the common terms ruins every stratum.
    boolean failed =
        (!fit.converged && options.refine.seeksConvergence())
            || fit.inestimable.any(Inestimable.Reason.SEPARATED);
    byIndependence = rows != null && failed && rows.forFusion().isEmpty();
    if (byIndependence) {
      rows = rows.forScoreTest();
      fit =
          new StrataRefinement(
              model, pooled, rows.strata(model.points(model.pooledFlat())), weights, null);
      fit.refine(rows, options.refine);
    }
    joint = fit;
    restingPoints = new RestingPoints(model);
    restingPoints.addEstimate(fit.fit.estimate());
    this.likelihood = rows;
    dispersions = new Dispersions(pooled.family(), joint, model);
    scoreDispersion =
        joint.quadratics.get(0).meat == null
            ? dispersions.pooled
            : IntStream.range(0, model.layout.columns())
                .mapToDouble(
                    c ->
                        joint.quadratics.stream().mapToDouble(part -> part.meat[c][c]).sum()
                            / joint.quadratics.stream()
                                .mapToDouble(part -> part.information[c][c])
                                .sum())
                .filter(Double::isFinite)
                .average()
                .orElse(dispersions.pooled);
    covariance = joint.fit.covariance(scoreVariances(joint.quadratics));
    homogeneity = new Homogeneity(this, this.likelihood);
  }

  private StrataModel modelOf(Map<String, Summary> strata) {
    Basis solved = pooled.solution().basis();
    Basis centred = choice.centred;
    ModelColumns columns = centred.model();

    Basis basis =
        options.origin == StrataOptions.Origin.ZERO
            ? centred.uncentred()
            : options.convention == StrataOptions.Convention.PATH
                ? centred
                : exceptBinary(centred, strata.values());
    StrataBasis.requireAllColumns(pooled, basis);
    double[] estimate =
        basis.equals(solved)
            ? pooled.solution().estimate()
            : basis.fromReported(solved.report(pooled.solution().estimate()));
    List<String> labels = StrataModel.labelsOf(strata);
    Set<Integer> terms = choice.terms;
    int[] fused = usable().filter(j -> terms.contains(columns.termOf(j))).toArray();
    int[] common = usable().filter(j -> !terms.contains(columns.termOf(j))).toArray();
    if (fused.length == 0) {
      throw StrataCondition.NOTHING_TO_FUSE.refusal();
    }
    return new StrataModel(basis, labels, estimate, fused, common, pooled.summary(), unitWeight());
  }

  /** Returns the prior weight of one unit: a person where weights count people, else a mean row. */
  private double unitWeight() {
    return countsPeople() ? 1 : pooled.summary().get(Margin.SUM)[0] / (double) pooled.rows();
  }

  boolean countsPeople() {
    return options.convention == StrataOptions.Convention.MARGINAL
        && !pooled.family().estimatesDispersion()
        && !pooled.solution().hasSandwich();
  }

  /** Measures 0/1 columns from 0. Centred, a drug's groups would show in the intercept as well. */
  private Basis exceptBinary(Basis centred, Collection<Summary> strata) {
    Summary all = pooled.summary();
    Map<String, Double> origins = new HashMap<>(centred.origins());
    origins.replaceAll(
        (quantity, origin) ->
            origin > 0
                    && origin < 1
                    && !Shear.isMultiple(quantity)
                    && all.isBinary(quantity)
                    && strata.stream().allMatch(stratum -> stratum.isBinary(quantity))
                ? 0
                : origin);
    return origins.equals(centred.origins()) ? centred : StrataBasis.at(pooled, origins);
  }

  private StrataModel withIdentifiedCommon(StrataModel whole, Map<String, Summary> strata) {
    int fused = whole.layout.fused;
    Cholesky shared = commonInformation(whole, strata);
    IntStream.range(0, whole.layout.common)
        .filter(shared::isDropped)
        .forEach(c -> fixedAtPooled.add(whole.name(fused + c)));
    return whole.keepingCommon(c -> !shared.isDropped(c), pooled.summary());
  }

  private IntStream usable() {
    return IntStream.range(0, pooled.solution().basis().size())
        .filter(j -> !pooled.convergence().isAliased(j));
  }

  /**
   * Factors Σ (C − B'A⁻¹B) over strata, the information on the common columns with the fused ones
   * profiled out. It drops a column that is separated, or that the fused ones determine.
   */
  private Cholesky commonInformation(StrataModel whole, Map<String, Summary> strata) {
    int[] common = whole.commonColumns();
    int fused = whole.layout.fused;
    double[] start = whole.pooledFlat();
    double[][] complement = Symmetric.zero(common.length);
    double[] floor = new double[common.length];
    for (int k = 0; k < whole.layout.strata && common.length > 0; k++) {
      Summary summary = strata.get(whole.labels.get(k));
      double[][] information = whole.reduce(k, summary, start).information;
      new Elimination(information, fused, Inestimable.floor(whole, summary))
          .addComplement(complement, 1, information);
      Arrays.setAll(
          floor,
          c ->
              floor[c]
                  + CONFOUNDED * information[fused + c][fused + c]
                  + summary.profilingNoise(whole.column(fused + c)));
    }
    Arrays.setAll(
        floor,
        c -> pooled.convergence().isSeparated(common[c]) ? Double.POSITIVE_INFINITY : floor[c]);
    return Cholesky.overwrite(complement, floor);
  }

  /** Returns the variance of each stratum's score: the middle of its sandwich, or else φJ. */
  List<double[][]> scoreVariances(List<Quadratic> quadratics) {
    return scoreVariances(quadratics, model.layout.fused + SPARE_UNITS);
  }

  /** Returns the same, from a stratum's own sandwich only if it has the given number of units. */
  List<double[][]> scoreVariances(List<Quadratic> quadratics, int leastUnits) {
    List<double[][]> scoreVariances = new ArrayList<>();
    for (int k = 0; k < quadratics.size(); k++) {
      Quadratic quadratic = quadratics.get(k);
      double dispersion = quadratic.meat == null ? dispersions.of(k) : scoreDispersion;
      if (quadratic.meat != null && joint.summary(k).units() >= leastUnits) {
        scoreVariances.add(quadratic.meat);
      } else if (dispersion == 1) {
        scoreVariances.add(quadratic.information);
      } else {
        scoreVariances.add(Symmetric.zero(quadratic.information.length));
        Symmetric.add(scoreVariances.get(k), dispersion, quadratic.information);
      }
    }
    return scoreVariances;
  }

  /** Returns the strata's summaries, taken at the joint estimate if there were passes. */
  public Map<String, Summary> summaries() {
    return joint.summaries;
  }

  public boolean isAliased(int basisColumn) {
    return pooled.convergence().isAliased(basisColumn);
  }

  boolean isSeparatedWhenPooled(int column) {
    return pooled.convergence().isSeparated(model.basisColumn(column));
  }

  /** Returns the fit with normal variation between strata. The first call may make passes. */
  public RandomEffects randomEffects() {
    if (randomEffects == null) {
      randomEffects = new RandomEffects(this);
    }
    return randomEffects;
  }

  public long rows(int stratum) {
    return (long) joint.summary(stratum).get(Total.ROWS);
  }

  /** Returns why a coefficient has no estimate of its own, or null if it has one. */
  public Inestimable.Reason whyInestimable(int column, int stratum) {
    return joint.inestimable.of(column, stratum);
  }

  /** Returns an estimate; an inestimable one is shrunk towards the pooled estimate. */
  public double estimate(int column, int stratum) {
    return joint.fit.estimate()[model.layout.index(column, stratum)];
  }

  public double standardError(int column, int stratum) {
    return whyInestimable(column, stratum) != null
        ? Double.NaN
        : Math.sqrt(covariance.ofMean(column, stratum));
  }

  /** Returns the degrees of freedom of a coefficient's t distribution; 0 for the normal one. */
  public long df(int column, int stratum) {
    return dispersions.df(column < model.layout.fused ? stratum : -1);
  }

  /** Returns a test for each fused column, then one for all. The first call may make passes. */
  public List<WaldTest> homogeneity() {
    return homogeneity.tests();
  }

  /** Returns the test that every coefficient is equal in all strata (Chen and Little 1999). */
  public WaldTest testOfAllTerms(Design design) {
    if (model.layout.common == 0) {
      return homogeneity.ofAllColumns();
    }
    if (allTermsEqual != null) {
      return allTermsEqual;
    }
    StrataOptions all =
        new StrataOptions(
            List.of("all"),
            options.weighting,
            options.origin,
            options.convention,
            options.intervals,
            options.refine,
            options.seed);
    StrataFit apart = new StrataFit(pooled, design, joint.summaries, all, null);
    allTermsEqual = new Homogeneity(apart, likelihood).ofAllColumns();
    return allTermsEqual;
  }

  /** Returns a warning for everything that a reader of the strata's estimates must know. */
  public List<Condition> warnings() {
    List<Condition> warnings = new ArrayList<>();
    List<String> affected =
        IntStream.range(0, model.layout.strata)
            .filter(
                k ->
                    IntStream.range(0, model.layout.fused)
                        .anyMatch(f -> whyInestimable(f, k) != null))
            .mapToObj(model.labels::get)
            .collect(Collectors.toList());
    if (!affected.isEmpty()) {
      warnings.add(StrataCondition.INESTIMABLE.of(affected));
    }
    joint.boundaryWarning().ifPresent(warnings::add);
    warnings.addAll(homogeneity.warnings());
    if (byIndependence) {
      warnings.add(StrataCondition.BY_INDEPENDENCE.of());
    }
    List<String> few =
        model.labels.stream()
            .filter(label -> Clusters.areFew(joint.summaries.get(label), model.layout.fused))
            .collect(Collectors.toList());
    if (!few.isEmpty()) {
      warnings.add(StrataCondition.FEW_SUBJECTS.of(few));
    }
    if (!choice.keptCommon.isEmpty()) {
      warnings.add(StrataCondition.KEPT_COMMON.of(choice.keptCommon));
    }
    if (!fixedAtPooled.isEmpty()) {
      warnings.add(StrataCondition.HELD.of(fixedAtPooled));
    }
    Map<Condition, List<String>> strataByWarning =
        new TreeMap<>(Comparator.comparing(Condition::toString));
    for (String label : model.labels) {
      Scheme.of(pooled.family())
          .warnings(joint.summaries.get(label), model.layout.fused)
          .forEach(
              warning ->
                  strataByWarning.computeIfAbsent(warning, unseen -> new ArrayList<>()).add(label));
    }
    strataByWarning.forEach(
        (warning, labels) -> warnings.add(StrataCondition.IN_STRATA.of(warning, labels)));
    List<String> alike = LevelOrder.lookalikes(model.labels);
    if (!alike.isEmpty()) {
      warnings.add(StrataCondition.LABELS_ALIKE.of(alike.get(0), alike.get(1)));
    }
    if (likelihood != null && !joint.converged) {
      warnings.add(StrataCondition.NOT_CONVERGED.of());
    }
    return warnings;
  }
}
