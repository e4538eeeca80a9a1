package org.modac.bench.internal.repeated;

import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.modac.solver.internal.analysis.Procedure;
import org.modac.solver.internal.fusion.FusionOptions;
import org.modac.solver.internal.memory.Frame;
import org.modac.solver.internal.model.Model;
import org.modac.solver.internal.model.ModelBuilder;
import org.modac.solver.internal.model.RepeatedMeasures;
import org.modac.solver.internal.repeated.Marginal;
import org.modac.solver.internal.repeated.Structure;
import org.modac.solver.internal.strata.FusedFit;
import org.modac.solver.internal.strata.StrataOptions;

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
    ModelBuilder model =
        Model.builder()
            .repeated(RepeatedMeasures.of("subject", "visit", structure, equations, false));
    // The designs' strata meet where the covariates are zero, not at their means.
    Procedure procedure =
        Procedure.withDefaults()
            .withOrigin(StrataOptions.Origin.ZERO)
            .withTerms(
                IntStream.rangeClosed(1, slopes)
                    .mapToObj(j -> "x" + j)
                    .collect(Collectors.toList()))
            .withFusion(change.apply(Procedure.fusionDefaults(model.build())));
    return frame.analyse(model, procedure, Integer.MAX_VALUE).fused().orElseThrow();
  }

  static boolean warns(FusedFit fit) {
    return !fit.warnings().isEmpty() || !fit.strata.warnings().isEmpty();
  }
}
