package org.modac.solver.internal.strata;

import java.util.Map;
import org.modac.solver.internal.analysis.Procedure;
import org.modac.solver.internal.fusion.FusionOptions;
import org.modac.solver.internal.memory.Frame;
import org.modac.solver.internal.model.Model;
import org.modac.solver.internal.summary.Summary;

/** A fusion at λ = 4 of two strata, of three rows each, whose means are 2 and 6. */
public final class TwoStrata {
  public FusionTask task;
  public Map<String, Summary> summaries;

  public TwoStrata() {
    Frame frame =
        new Frame(new double[] {1, 2, 3, 5, 6, 7})
            .strata(new String[] {"a", "a", "a", "b", "b", "b"});
    StrataFit strata =
        frame
            .analyse(
                Model.builder(), Procedure.withDefaults().withOrigin(StrataOptions.Origin.ZERO), 6)
            .strata()
            .orElseThrow();
    task = new FusionTask(strata, FusionOptions.withDefaults().withLambda(4), null, 1);
    summaries = strata.summaries();
  }
}
