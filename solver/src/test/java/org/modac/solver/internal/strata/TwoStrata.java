package org.modac.solver.internal.strata;

import java.util.List;
import java.util.Map;
import org.modac.solver.internal.fit.FitOptions;
import org.modac.solver.internal.fit.Refine;
import org.modac.solver.internal.fusion.FusionOptions;
import org.modac.solver.internal.lasso.LassoOptions;
import org.modac.solver.internal.memory.Frame;
import org.modac.solver.internal.model.Families;
import org.modac.solver.internal.summary.BlockSummary;
import org.modac.solver.internal.summary.Summary;

/** A fusion at λ = 4 of two strata, of three rows each, whose means are 2 and 6. */
public final class TwoStrata {
  public FusionTask task;
  public Map<String, Summary> summaries;

  public TwoStrata() {
    Frame frame =
        new Frame(new double[] {1, 2, 3, 5, 6, 7})
            .strata(new String[] {"a", "a", "a", "b", "b", "b"});
    FitOptions options =
        new FitOptions(
            Families.named("gaussian"),
            LassoOptions.withDefaults(),
            BlockSummary.Covariance.MODEL,
            Refine.AUTO);
    StrataFit strata =
        frame.fitStrata(
            options,
            6,
            new StrataOptions(
                List.of("all"),
                StrataOptions.Weighting.SIZE,
                StrataOptions.Origin.ZERO,
                StrataOptions.Intervals.NONE,
                Refine.AUTO,
                1));
    task = new FusionTask(strata, FusionOptions.withDefaults().withLambda(4), null, 1);
    summaries = strata.summaries();
  }
}
