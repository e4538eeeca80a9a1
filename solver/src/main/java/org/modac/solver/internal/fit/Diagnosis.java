package org.modac.solver.internal.fit;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import org.modac.solver.internal.condition.Condition;
import org.modac.solver.internal.design.ModelColumns;
import org.modac.solver.internal.glm.FamilyCondition;
import org.modac.solver.internal.glm.RangeSums;
import org.modac.solver.internal.inference.Reference;
import org.modac.solver.internal.summary.Summary;
import org.modac.solver.internal.summary.Total;

/** Finds what a reader of a pooled fit must be warned of. */
final class Diagnosis {
  /**
   * Where a column's own share of its square is below this, rounding (1e-13) leaves four digits.
   */
  private static final double NEARLY_COLLINEAR = 1e-9;

  /** A residual deviance below this share of the null deviance is rounding error. */
  private static final double PERFECT_FIT = 1e-24;

  /**
   * The one-pass bias in standard errors grows as blocks · columns / √rows; here it begins to show.
   */
  private static final double CROWDED = 10;

  /** The level of the test that all blocks share one set of coefficients. */
  private static final double DISAGREEMENT_LEVEL = 1e-3;

  /** The rough distance, in standard errors, beyond which a running total gets a warning. */
  private static final double FAR_TOTAL = 1;

  private Diagnosis() {}

  static List<Condition> of(PooledFit fit) {
    ModelColumns model = fit.solution().basis().model();
    PooledFit.Convergence convergence = fit.convergence();
    List<Condition> warnings = new ArrayList<>(model.warnings());
    if (!model.constantFactors().isEmpty()) {
      warnings.add(FitCondition.SINGLE_LEVEL.of(model.constantFactors()));
    }
    if (!convergence.aliased.isEmpty()) {
      Condition aliased = FitCondition.ALIASED.of(names(model, convergence.aliased));
      // The cube of a calendar year is not aliased in exact arithmetic, only after rounding.
      boolean product =
          convergence.aliased.stream()
              .anyMatch(j -> model.columns().get(j).quantity().matches(".*[*^:].*"));
      warnings.add(product ? FitCondition.ALIASED_PRODUCT.of(aliased) : aliased);
    }
    if (!convergence.separated.isEmpty()) {
      FitCondition kind =
          convergence.separated.cardinality() < fit.rank()
              ? FitCondition.SEPARATED
              : FitCondition.ALL_SEPARATED;
      Condition separated = kind.of(names(model, convergence.separated));
      boolean curable = Scheme.allowsFirth(fit.family()) && !(fit.family() instanceof Scheme);
      warnings.add(curable ? FitCondition.FIRTH_IS_FINITE.of(separated) : separated);
    }
    if (fit.hasInference()) {
      warnings.addAll(ofInference(fit));
    }
    return warnings;
  }

  private static List<Condition> ofInference(PooledFit fit) {
    PooledFit.Convergence convergence = fit.convergence();
    Summary summary = fit.summary();
    List<Condition> warnings = new ArrayList<>();
    if (fit.solution().smallestShare() < NEARLY_COLLINEAR && convergence.separated.isEmpty()) {
      warnings.add(FitCondition.NEARLY_COLLINEAR.of());
    }
    if (RangeSums.in(summary.extras()).touchesEdge()) {
      FamilyCondition kind =
          convergence.steps.isEmpty()
              ? FamilyCondition.PARTS_ON_BOUNDARY
              : FamilyCondition.ON_BOUNDARY;
      warnings.add(kind.of(fit.family().link()));
    } else if (!convergence.converged && !convergence.steps.isEmpty()) {
      warnings.add(FitCondition.NOT_CONVERGED.of(convergence.steps.size() + 1));
    } else if (!convergence.converged && RunningTotal.isOne(summary)) {
      double distance = RunningTotal.distance(fit.family(), summary);
      if (distance > FAR_TOTAL && convergence.separated.isEmpty()) {
        warnings.add(FitCondition.TOTAL_IS_FAR.of(distance));
      }
    } else if (!convergence.converged) {
      if (blocksDisagree(fit)) {
        warnings.add(FitCondition.BLOCKS_DISAGREE.of());
      }
      double crowding =
          (summary.get(Total.BLOCKS) - 1) * fit.rank() / Math.sqrt((double) fit.rows());
      if (!fit.family().isLinear() && crowding > CROWDED) {
        warnings.add(FitCondition.SMALL_BLOCKS.of());
      }
    }
    if (fit.family().estimatesDispersion() && fit.residualDf() <= 0) {
      warnings.add(FitCondition.NO_RESIDUAL_DF.of());
    } else if (fit.family().isQuadratic() && fit.deviance() <= PERFECT_FIT * fit.nullDeviance()) {
      warnings.add(FitCondition.PERFECT_FIT.of());
    }
    warnings.addAll(Scheme.of(fit.family()).warnings(summary, fit.rank()));
    // These warnings are about the variance, which a sandwich does not take from the family.
    if (!fit.solution().hasSandwich()) {
      warnings.addAll(
          fit.family()
              .warnings(
                  summary.responseSums(), summary.get(Total.PEARSON), (double) fit.residualDf()));
    }
    return warnings;
  }

  /** The likelihood-ratio test of one shared estimate against the blocks' own estimates. */
  private static boolean blocksDisagree(PooledFit fit) {
    Summary summary = fit.summary();
    if (summary.get(Total.BLOCKS) < 2) {
      return false;
    }
    double df = Math.max(1, summary.get(Total.BLOCK_PARAMETERS) - fit.rank());
    double excess = (fit.deviance() - summary.get(Total.EVALUATED_DEVIANCE)) / fit.dispersion();
    return summary.get(Total.DEGENERATE_BLOCKS) > 0
        || Reference.chiSquaredTail(excess, df) < DISAGREEMENT_LEVEL;
  }

  private static List<String> names(ModelColumns model, BitSet columns) {
    return columns.stream().mapToObj(model.names()::get).collect(Collectors.toList());
  }
}
