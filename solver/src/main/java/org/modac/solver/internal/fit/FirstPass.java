package org.modac.solver.internal.fit;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.modac.solver.internal.block.Block;
import org.modac.solver.internal.block.Centring;
import org.modac.solver.internal.condition.ConditionException;
import org.modac.solver.internal.design.Design;
import org.modac.solver.internal.design.ModelColumns;
import org.modac.solver.internal.estimate.Solution;
import org.modac.solver.internal.glm.Family;
import org.modac.solver.internal.linalg.Symmetric;
import org.modac.solver.internal.pass.PassPlan;
import org.modac.solver.internal.pass.Summariser;
import org.modac.solver.internal.summary.PassEstimate;
import org.modac.solver.internal.summary.Summaries;
import org.modac.solver.internal.summary.Summary;
import org.modac.solver.internal.summary.Total;

/** The pass that fits each block on its own and ends with the MODAC estimator of their sum. */
final class FirstPass implements PassPlan {
  private static final long serialVersionUID = 1L;

  private final Family family;
  private final PassPlan blockFits;

  /** The origins of every block; empty if each task takes its own. */
  private final Map<String, Double> origins;

  FirstPass(Family family, PassPlan blockFits) {
    this(family, blockFits, Map.of());
  }

  private FirstPass(Family family, PassPlan blockFits, Map<String, Double> origins) {
    this.origins = Map.copyOf(origins);
    this.family = family;
    this.blockFits = blockFits;
  }

  static FirstPass of(FitOptions options) {
    return new FirstPass(options.family, Scheme.of(options.family).firstPass(options));
  }

  /** Returns the same pass over rows that are first measured from the given origins. */
  FirstPass measuredFrom(Map<String, Double> given) {
    return new FirstPass(family, blockFits, given);
  }

  @Override
  public Summariser start(BiConsumer<String, Summary> sink) {
    if (origins.isEmpty()) {
      return blockFits.start(sink);
    }
    Summariser fits =
        blockFits.start(
            (key, summary) -> {
              summary.declareOrigins(origins);
              sink.accept(key, summary);
            });
    return new Summariser() {
      @Override
      public void accept(Block block) {
        Centring.apply(block, origins);
        fits.accept(block);
      }

      @Override
      public void finish() {
        fits.finish();
      }
    };
  }

  @Override
  public boolean fitsBlocks() {
    return blockFits.fitsBlocks();
  }

  @Override
  public Optional<PassEstimate> solve(Design design, Summary pooled) {
    ModelColumns model;
    try {
      model = columnsOf(design.forResponse(family.form(), family.levels()), pooled);
    } catch (ConditionException refusal) {
      // solutionOf raises it again, once the caller has checked the input for a likelier cause.
      return Optional.empty();
    }
    return Optional.of(Solution.of(model, pooled, j -> false).toEstimate());
  }

  /** Returns the MODAC estimator that the pass found, or solves a sum that came without one. */
  static Solution solutionOf(Design design, Summaries first) {
    Summary pooled = first.pooled();
    return first
        .estimate()
        .map(found -> Solution.restore(ModelColumns.of(design, pooled.columns()), pooled, found))
        .orElseGet(() -> Solution.of(columnsOf(design, pooled), pooled, j -> false));
  }

  /**
   * Returns the model's columns, with the levels that the rows had.
   *
   * @throws ConditionException if no row has weight, a sum of squares overflowed, or the model has
   *     no column or too many
   */
  static ModelColumns columnsOf(Design design, Summary pooled) {
    if (pooled.get(Total.ROWS) == 0) {
      // Only a Cox model leaves out rows that have weight.
      if (pooled.get(Total.ZERO_WEIGHT_ROWS) == 0) {
        throw FitCondition.NO_INTERVAL.refusal();
      }
      throw FitCondition.ALL_WEIGHTS_ZERO.refusal();
    }
    if (!Arrays.stream(Symmetric.diagonal(pooled.information())).allMatch(Double::isFinite)
        || !Double.isFinite(pooled.get(Total.DEVIANCE))) {
      throw FitCondition.SQUARES_OVERFLOW.refusal();
    }
    ModelColumns model = ModelColumns.of(design, pooled.columns());
    if (model.columns().isEmpty()) {
      throw FitCondition.NO_COEFFICIENT.refusal();
    }
    return model;
  }
}
