package org.modac.bench.internal.repeated;

import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.modac.solver.internal.fit.FitOptions;
import org.modac.solver.internal.fit.Refine;
import org.modac.solver.internal.fusion.FusionOptions;
import org.modac.solver.internal.lasso.LassoOptions;
import org.modac.solver.internal.memory.Frame;
import org.modac.solver.internal.model.Families;
import org.modac.solver.internal.repeated.Marginal;
import org.modac.solver.internal.repeated.Structure;
import org.modac.solver.internal.strata.FusedFit;
import org.modac.solver.internal.strata.StrataOptions;
import org.modac.solver.internal.summary.BlockSummary;

/** Fuses the slopes of a linear model for repeated measures, with the product's defaults. */
final class SlopeFusion {
  private SlopeFusion() {}

  static FusedFit fit(Frame frame, int slopes, Structure structure, Marginal.Equations equations) {
    return fit(frame, slopes, structure, equations, UnaryOperator.identity());
  }

  static FusedFit fit(
      Frame frame,
      int slopes,
      Structure structure,
      Marginal.Equations equations,
      UnaryOperator<FusionOptions> change) {
    Marginal family =
        new Marginal(Families.named("gaussian"), structure, equations, Marginal.Times.GIVEN);
    // The designs' strata meet where the covariates are zero, not at their means.
    StrataOptions strata =
        new StrataOptions(
            IntStream.rangeClosed(1, slopes).mapToObj(j -> "x" + j).collect(Collectors.toList()),
            StrataOptions.Weighting.SIZE,
            StrataOptions.Origin.ZERO,
            StrataOptions.Intervals.NONE,
            Refine.AUTO,
            0);
    return frame.fuse(
        new FitOptions(
            family, LassoOptions.withDefaults(), BlockSummary.Covariance.MODEL, Refine.AUTO),
        Integer.MAX_VALUE,
        strata,
        change.apply(family.fusionDefaults()));
  }

  static boolean warns(FusedFit fit) {
    return !fit.warnings().isEmpty() || !fit.strata.warnings().isEmpty();
  }
}
