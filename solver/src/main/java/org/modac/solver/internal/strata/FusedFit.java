package org.modac.solver.internal.strata;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.modac.solver.internal.condition.Condition;
import org.modac.solver.internal.estimate.Quadratic;
import org.modac.solver.internal.fusion.FusionOptions;
import org.modac.solver.internal.fusion.FusionPath;
import org.modac.solver.internal.fusion.FusionSolver;
import org.modac.solver.internal.fusion.Grouping;
import org.modac.solver.internal.fusion.Groups;
import org.modac.solver.internal.fusion.Layout;
import org.modac.solver.internal.fusion.Loss;
import org.modac.solver.internal.inference.Coefficient;
import org.modac.solver.internal.linalg.Vectors;
import org.modac.solver.internal.newton.NewtonProblem;
import org.modac.solver.internal.newton.NewtonStep;
import org.modac.solver.internal.newton.StoppingRule;
import org.modac.solver.internal.pass.Likelihood;
import org.modac.solver.internal.summary.Point;
import org.modac.solver.internal.summary.Summary;

/** The strata after fusion: the path, the groups, and estimates that undo the penalty's bias. */
public final class FusedFit {
  /** How often λ is chosen afresh from re-taken summaries before it is left as it is. */
  private static final int MAX_TRACES = 4;

  /** In unit information: keeps the refit of a group finite when no member's own estimate is. */
  private static final double REFIT_RIDGE = 0.003;

  /** The ridge on an inestimable member of any other group, too small to move its estimate. */
  private static final double NEGLIGIBLE_RIDGE = 1e-6;

  /** A group's rows must hold this many times the ridge's information for its refit to count. */
  private static final double INFORMATION_OVER_RIDGE = 100;

  public final StrataFit strata;
  public final Groups groups;
  private final Layout layout;
  private final FusionOptions options;
  private final FusionTask task;
  private final Likelihood rows;
  private final HonestSplit honest;
  private final double[] refitted;
  private final JointFit debiased;
  private final StrataCovariance covariance;
  private FusionPath path;
  private MarginalGroups marginal;
  private double[] estimate;
  private Map<String, Summary> summaries;
  private int traces = 1;
  private boolean hasValues;
  private boolean converged = true;

  public FusedFit(StrataFit strata, FusionOptions options, PathTracer tracer) {
    this.strata = strata;
    this.options = options;
    layout = strata.model.layout;
    honest =
        strata.options.intervals == StrataOptions.Intervals.HONEST ? new HonestSplit(strata) : null;
    task =
        honest == null
            ? new FusionTask(strata, options, null, 1)
            : new FusionTask(strata, options, honest.perturbation, HonestSplit.INFLATION);
    rows = strata.likelihood == null ? null : strata.likelihood.forFusion().orElse(null);
    summaries = strata.summaries();
    path = tracer.trace(task, summaries);
    estimate = path.estimate();
    if (options.isMarginal()) {
      marginal = new MarginalGroups(strata, path, honest);
      if (rows != null) {
        rows.foresee(this::guessRefit);
      }
      Expansion last = marginal.refine();
      hasValues = true;
      summaries = last.summaries;
      task.coupling = last.coupling;
      estimate = marginal.estimate();
      converged = last.converged;
    } else if (honest == null) {
      // Under the honest split, fresh summaries would bring the second copy back into the choice.
      estimate = converge(estimate, current -> fuseAgain(tracer, current));
    }
    groups = Groups.of(layout, estimate);
    List<Quadratic> atEstimate = strata.model.reduce(summaries, estimate);
    debiased =
        JointFit.of(
            layout,
            strata.joint.inestimable.shrink(
                atEstimate, estimate, reason -> reason == Inestimable.Reason.UNIDENTIFIED),
            strata.joint.weights,
            task.coupling);
    covariance = debiased.covariance(strata.scoreVariances(atEstimate));
    boolean isRefit = options.grouping == Grouping.REGROUP && honest == null;
    refitted =
        isRefit
            ? estimate
            : converge(refit(summaries, estimate), current -> refit(summaries, estimate));
  }

  /**
   * Minimises on the exact likelihood by proximal Newton steps (Lee, Sun and Saunders 2014).
   *
   * @param solver minimises on the latest summaries, starting from its previous solution
   */
  private double[] converge(double[] start, UnaryOperator<double[]> solver) {
    if (rows == null || strata.pooled.family().isLinear()) {
      strata.restingPoints.addEstimate(start);
      return start;
    }
    StrataSteps steps = new StrataSteps(strata.model, strata.pooled, rows);
    double[] solved = start.clone();
    NewtonProblem problem =
        trial -> {
          Map<String, Summary> atTrial = rows.strata(strata.model.points(trial));
          Optional<NewtonStep> retreat = steps.retreat(atTrial, trial);
          if (retreat.isPresent()) {
            return retreat.get();
          }
          summaries = atTrial;
          task.coupling = Coupling.of(strata.model, rows, trial);
          List<Quadratic> quadratics = strata.model.reduce(summaries, trial);
          System.arraycopy(solver.apply(solved.clone()), 0, solved, 0, solved.length);
          steps.measure(summaries, quadratics, solved);
          return steps.leadingTo(
              Vectors.plus(trial, steps.commonFraction(), Vectors.plus(solved, -1, trial)));
        };
    converged &=
        strata
            .options
            .refine
            .newton(
                strata.pooled.family(),
                StoppingRule.FUSED,
                (double) strata.pooled.rows(),
                strata.model.basis.size())
            .solve(problem, start);
    strata.restingPoints.addEstimate(solved);
    return solved;
  }

  private double[] fuseAgain(PathTracer tracer, double[] current) {
    if (path.steps.size() > 1 && traces++ < MAX_TRACES) {
      path = tracer.trace(task, summaries);
      return path.estimate();
    }
    Loss loss = task.loss(task.prepare(summaries));
    return options.grouping == Grouping.REGROUP
        ? FusionSolver.refit(loss, current)
        : FusionSolver.solve(loss, task.penalty, path.lambda(), current);
  }

  /** The members are known before the groups' values are refined, so the refit can share a pass. */
  private List<Map<String, Point>> guessRefit() {
    if (hasValues) {
      return List.of();
    }
    double[] values = marginal.estimate();
    return rows.strataWithoutPass(strata.model.points(values))
        .map(known -> List.of(strata.model.points(refit(known, values))))
        .orElse(List.of());
  }

  /** Fits the groups without a penalty, but for a slight ridge on inestimable coefficients. */
  private double[] refit(Map<String, Summary> taken, double[] values) {
    Groups members = Groups.of(layout, values);
    boolean[][] estimable = new boolean[layout.fused][];
    Arrays.setAll(estimable, f -> estimable(members, f));
    List<Quadratic> quadratics = strata.model.reduce(taken, values);
    List<Quadratic> shrunk =
        IntStream.range(0, layout.strata)
            .mapToObj(
                k ->
                    strata.joint.inestimable.shrink(
                        k,
                        quadratics.get(k),
                        values,
                        f ->
                            strata.whyInestimable(f, k) == null
                                ? 0
                                : estimable[f][members.group(f, k)]
                                    ? NEGLIGIBLE_RIDGE
                                    : REFIT_RIDGE))
            .collect(Collectors.toList());
    return FusionSolver.refit(task.loss(shrunk), values);
  }

  /** Tells, by group, whether some member has an estimate of its own. */
  private boolean[] estimable(Groups members, int column) {
    boolean[] estimable = new boolean[members.count(column) + 1];
    for (int k = 0; k < layout.strata; k++) {
      estimable[members.group(column, k)] |= strata.whyInestimable(column, k) == null;
    }
    return estimable;
  }

  public FusionPath path() {
    return path;
  }

  /** Returns the index of the path's selected step, or of the one nearest the marginal groups. */
  public int selectedStep() {
    return options.isMarginal()
        ? path.nearestStep(IntStream.range(0, layout.fused).map(groups::count).toArray())
        : path.selected;
  }

  public double lambda() {
    return path.steps.get(selectedStep()).lambda;
  }

  /**
   * Returns the verdicts by marginal likelihood. Under another criterion they are only a second
   * opinion, whose values are not refined, and the first call may make passes.
   */
  public MarginalGroups marginal() {
    if (marginal == null) {
      marginal = new MarginalGroups(strata, path, null);
    }
    return marginal;
  }

  public FusionOptions options() {
    return options;
  }

  public double estimate(int column, int stratum) {
    return estimate[layout.index(column, stratum)];
  }

  /**
   * Returns one Newton step from the fused estimate with every stratum free (Wang, Wang and Song
   * 2016).
   */
  public Coefficient debiased(int column, int stratum) {
    boolean exists = strata.whyInestimable(column, stratum) != Inestimable.Reason.UNIDENTIFIED;
    return new Coefficient(
        strata.model.name(column),
        exists ? debiased.estimate()[layout.index(column, stratum)] : Double.NaN,
        exists ? Math.sqrt(covariance.ofMean(column, stratum)) : Double.NaN,
        Double.NaN,
        Coefficient.Note.NONE);
  }

  /** Returns a column's groups by rising estimate. */
  public List<Group> groupsOf(int column) {
    Map<Integer, List<Integer>> members =
        IntStream.range(0, layout.strata)
            .boxed()
            .collect(
                Collectors.groupingBy(
                    k -> groups.group(column, k), TreeMap::new, Collectors.toList()));
    boolean[] estimable = estimable(groups, column);
    List<Group> list = new ArrayList<>();
    members.forEach(
        (number, boxed) -> {
          int[] indices = boxed.stream().mapToInt(k -> k).toArray();
          list.add(
              new Group(
                  boxed.stream().map(strata.model.labels::get).collect(Collectors.toList()),
                  Arrays.stream(indices).mapToLong(strata::rows).sum(),
                  estimate(column, indices[0]),
                  estimable[number] || isInformed(column, indices)
                      ? refitted[layout.index(column, indices[0])]
                      : Double.NaN,
                  honest == null ? null : honest.meanOf(column, indices)));
        });
    return list;
  }

  /**
   * Tells whether strata with no estimates of their own have a finite one together, as when one has
   * only events and another none.
   */
  private boolean isInformed(int column, int[] members) {
    double information =
        Arrays.stream(members)
            .mapToDouble(
                k ->
                    strata.model.reduce(k, summaries.get(strata.model.labels.get(k)), refitted)
                        .information[column][column])
            .sum();
    return members.length > 1
        && information
            > INFORMATION_OVER_RIDGE
                * REFIT_RIDGE
                * members.length
                * strata.model.unitInformation(column);
  }

  public List<Condition> warnings() {
    return converged && path.converged()
        ? List.of()
        : List.of(StrataCondition.FUSION_NOT_CONVERGED.of());
  }

  /** Returns a stratum's coefficients for every column of the basis, with the user's slopes. */
  public double[] slopes(int stratum) {
    StrataModel model = strata.model;
    double[] values =
        IntStream.range(0, model.basis.size()).mapToDouble(model::pooledValue).toArray();
    for (int c = 0; c < model.layout.columns(); c++) {
      values[model.basisColumn(c)] = estimate(c, stratum);
    }
    return model.basis.slopes(values);
  }
}
