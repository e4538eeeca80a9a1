package org.modac.solver.internal.survival;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.modac.solver.internal.block.Outcomes;
import org.modac.solver.internal.condition.Condition;
import org.modac.solver.internal.design.Design;
import org.modac.solver.internal.fit.FitOptions;
import org.modac.solver.internal.fit.Scheme;
import org.modac.solver.internal.glm.Family;
import org.modac.solver.internal.glm.Link;
import org.modac.solver.internal.glm.Poisson;
import org.modac.solver.internal.glm.WorkingRows;
import org.modac.solver.internal.linalg.Symmetric;
import org.modac.solver.internal.pass.Likelihood;
import org.modac.solver.internal.pass.PassPlan;
import org.modac.solver.internal.pass.Passes;
import org.modac.solver.internal.summary.BlockSummary;
import org.modac.solver.internal.summary.Margin;
import org.modac.solver.internal.summary.Summary;
import org.modac.solver.internal.summary.Total;

/**
 * Proportional hazards (Cox 1972). The response is the status, and the second response the time.
 */
public final class Cox implements Family, Scheme {
  private static final long serialVersionUID = 1L;

  // The layout of the response sums.
  static final int EVENTS = 0;
  static final int NULL_DEVIANCE = 1;
  static final int BASELINES = 2;

  /** The number of blocks that were summarised over their own risk sets, not the full ones. */
  static final int UNREFINED_BLOCKS = 3;

  // These describe the input. The first pass counts them, and only the pooled summary keeps them.
  static final int LATE_ENTRY_ROWS = 4;
  static final int ROWS_IN_LEVELS = 5;
  static final int CLUSTERED_ROWS = 6;
  static final int FRACTIONAL_WEIGHTS = 7;
  static final int EMPTY_INTERVALS = 8;

  static final int SUMS = 9;

  /** Whose baseline hazard a stratum has. */
  public enum Baseline {
    /** Its own, so that strata are independent. */
    STRATIFIED,
    /** That of all strata, which then share their risk sets (Tang 2018, appendix C). */
    COMMON
  }

  private final Baseline baseline;

  public Cox(Baseline baseline) {
    this.baseline = baseline;
  }

  /** Given the baseline hazard, the likelihood is that of Poisson counts. */
  static Family givenBaseline() {
    return new Poisson();
  }

  @Override
  public PassPlan firstPass(FitOptions options) {

    CoxCondition.COMMON_BASELINE_UNREFINED.unless(!couplesStrata() || options.refine.limit() > 0);
    return new BlockCoxPlan(baseline, options.lasso, options.refine.seeksConvergence());
  }

  /** Follows R's coxph, as far as the other choices allow a sandwich. */
  @Override
  public BlockSummary.Covariance defaultCovariance(FitOptions options, Summary first) {
    double[] sums = sumsOf(first);
    boolean possible = !couplesStrata() && options.refine.limit() > 0;
    return sums[CLUSTERED_ROWS] > 0 || (sums[FRACTIONAL_WEIGHTS] > 0 && possible)
        ? BlockSummary.Covariance.ROBUST
        : BlockSummary.Covariance.MODEL;
  }

  /** Returns a copy of the response sums, with zeros for those that an older stored fit lacks. */
  static double[] sumsOf(Summary summary) {
    return Arrays.copyOf(summary.responseSums(), SUMS);
  }

  /** Tells whether no row is censored. */
  public static boolean hasOnlyEvents(Summary summary) {
    return sumsOf(summary)[EVENTS] == summary.get(Total.ROWS);
  }

  /** Tells whether some column varies within the risk set of some event. */
  public static boolean isInformative(Summary summary) {
    return IntStream.range(0, summary.columns().size())
        .anyMatch(
            j -> summary.information()[j][j] > summary.profilingNoise(summary.columns().get(j)));
  }

  /** Returns the summary that the same rows would have if all were censored. */
  public static Summary asCensored(Summary summary) {
    Summary censored = summary.copy();
    int size = censored.columns().size();
    censored.setMatrices(
        Symmetric.zero(size), censored.meat() == null ? null : Symmetric.zero(size));
    List.of(
            Margin.POINT,
            Margin.SCORE,
            Margin.FOURTH_POWERS,
            Margin.EXPECTED_SUM,
            Margin.EXPECTED_SQUARES)
        .forEach(margin -> censored.set(margin, new double[size]));
    List.of(Total.DEVIANCE, Total.EVALUATED_DEVIANCE, Total.PEARSON, Total.BLOCK_PARAMETERS)
        .forEach(total -> censored.set(total, 0));
    censored.responseSums()[EVENTS] = 0;
    censored.responseSums()[NULL_DEVIANCE] = 0;
    return censored;
  }

  @Override
  public Likelihood likelihood(FitOptions options, Design design, Summary pooled, Passes passes) {
    double[] sums = sumsOf(pooled);

    boolean robust = options.covariance == BlockSummary.Covariance.ROBUST;
    if (sums[LATE_ENTRY_ROWS] > 0) {
      requireSeparateSweeps("Surv(start, stop, status)", options);
    }
    if (sums[ROWS_IN_LEVELS] > 0) {
      requireSeparateSweeps("strata()", options);
    }
    if (robust) {
      requireSeparateSweeps("clusters or robust standard errors", options);
    }
    return new CoxLikelihood(baseline, robust, design, pooled, passes);
  }

  private void requireSeparateSweeps(String feature, FitOptions options) {
    CoxCondition.COMMON_BASELINE_WITH.unless(!couplesStrata(), feature);
    CoxCondition.UNREFINED_WITH.unless(options.refine.limit() > 0, feature);
  }

  @Override
  public boolean sortsRows() {
    return true;
  }

  @Override
  public boolean couplesStrata() {
    return baseline == Baseline.COMMON;
  }

  /** Returns the number of events, which is the N of BIC (Volinsky and Raftery 2000). */
  @Override
  public double sampleSize(Summary pooled) {
    return pooled.responseSums()[EVENTS];
  }

  @Override
  public Map<String, Object> facts(Summary pooled) {
    Map<String, Object> facts = new LinkedHashMap<>();
    facts.put("events", (long) pooled.responseSums()[EVENTS]);
    facts.put("baseline_hazards", (long) pooled.responseSums()[BASELINES]);
    if (pooled.get(Total.SUBJECTS) > 0) {
      facts.put("clusters", (long) pooled.get(Total.SUBJECTS));
    }
    if (sumsOf(pooled)[EMPTY_INTERVALS] > 0) {
      facts.put("empty_intervals", (long) sumsOf(pooled)[EMPTY_INTERVALS]);
    }
    return facts;
  }

  @Override
  public List<Condition> warnings(Summary summary, int coefficients) {
    double[] sums = sumsOf(summary);
    List<Condition> warnings = new ArrayList<>();
    if (sums[EVENTS] == 0) {
      warnings.add(CoxCondition.NO_EVENT.of());
    }
    if (sums[UNREFINED_BLOCKS] > 1) {
      warnings.add(CoxCondition.BLOCK_BASELINES.of());
    }
    if (sums[EMPTY_INTERVALS] > 0) {
      warnings.add(CoxCondition.EMPTY_INTERVALS.of((long) sums[EMPTY_INTERVALS]));
    }
    boolean robust = summary.meat() != null;
    if (sums[CLUSTERED_ROWS] > 0 && !robust) {
      warnings.add(CoxCondition.CLUSTERS_IGNORED.of());
    } else if (sums[CLUSTERED_ROWS] == 0 && sums[FRACTIONAL_WEIGHTS] > 0) {
      if (robust) {
        warnings.add(CoxCondition.ROBUST_FOR_WEIGHTS.of());
      } else if (couplesStrata() || sums[UNREFINED_BLOCKS] > 0) {
        // Elsewhere the user asked for the model's errors.
        warnings.add(CoxCondition.NOT_ROBUST_FOR_WEIGHTS.of());
      }
    }
    return warnings;
  }

  @Override
  public String name() {
    return "cox";
  }

  @Override
  public String ratioName() {
    return "Hazard ratio";
  }

  @Override
  public Form form() {
    return Form.SURVIVAL;
  }

  @Override
  public String objection(double response) {
    return response == 0 || response == 1 ? null : "is not a status";
  }

  @Override
  public double mean(double predictor) {
    return Math.exp(predictor);
  }

  @Override
  public double slope(double predictor) {
    return Math.exp(predictor);
  }

  @Override
  public double evaluate(double[] response, double[] prior, WorkingRows rows) {
    return givenBaseline().evaluate(response, prior, rows);
  }

  @Override
  public double start(Outcomes outcomes, int size) {
    return 0;
  }

  @Override
  public boolean isDegenerate(Outcomes outcomes, int size) {
    return givenBaseline().isDegenerate(outcomes, size);
  }

  /** Counts the events. The other sums need the risk sets. */
  @Override
  public double[] responseSums(Outcomes outcomes, int size) {
    return countEvents(outcomes, size);
  }

  static double[] countEvents(Outcomes outcomes, int size) {
    double[] sums = new double[SUMS];
    for (int i = 0; i < size; i++) {
      sums[EVENTS] += outcomes.weight[i] > 0 ? outcomes.response[i] * outcomes.copies(i) : 0;
    }
    return sums;
  }

  /** Counts the kinds of rows on which the likelihood and the default covariance depend. */
  static double[] describeInput(Outcomes outcomes, int size) {
    double[] sums = new double[SUMS];
    for (int i = 0; i < size; i++) {
      if (outcomes.weight[i] > 0) {
        double copies = outcomes.copies(i);
        double weight = outcomes.perCopy(outcomes.weight[i], i);
        boolean empty = !Times.isAtRisk(outcomes, i);
        sums[LATE_ENTRY_ROWS] += outcomes.entry == null ? 0 : copies;
        sums[ROWS_IN_LEVELS] += outcomes.baselines == null ? 0 : copies;
        sums[CLUSTERED_ROWS] += outcomes.visits == null ? 0 : copies;
        sums[FRACTIONAL_WEIGHTS] += empty || weight == Math.rint(weight) ? 0 : copies;
        sums[EMPTY_INTERVALS] += empty ? copies : 0;
      }
    }
    return sums;
  }

  /** The deviance is −2 times the log partial likelihood itself. */
  @Override
  public double minusTwoLogLikelihood(double deviance, double rows, double[] responseSums) {
    return deviance;
  }

  @Override
  public double nullIntercept(double[] responseSums) {
    return 0;
  }

  @Override
  public double nullDeviance(double[] responseSums, double intercept) {
    return responseSums[NULL_DEVIANCE];
  }

  @Override
  public Link link() {
    return Link.LOG;
  }
}
