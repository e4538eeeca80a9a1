package org.modac.solver.internal.repeated;

import org.modac.solver.internal.fit.FitOptions;
import org.modac.solver.internal.fit.Refine;
import org.modac.solver.internal.lasso.LassoOptions;
import org.modac.solver.internal.memory.Frame;
import org.modac.solver.internal.model.Families;
import org.modac.solver.internal.sort.RowCodec;
import org.modac.solver.internal.sort.SortPlan;
import org.modac.solver.internal.summary.BlockSummary;
import org.modac.solver.internal.summary.Summary;

/** Five rows of two subjects, out of order, with the plan that sorts them. */
public final class SubjectRows {
  public final Frame frame =
      new Frame(new double[] {1, 2, 3, 4, 5})
          .number("x", new double[] {10, 20, 30, 40, 50})
          .factor("g", new String[] {"u", "v", "u", "v", "u"})
          .visits(new String[] {"p", "q", "p", "q", "p"}, new double[] {2, 7, -1, 0, 0.5});

  public final SortPlan order;

  public SubjectRows() {
    Marginal model =
        new Marginal(
            Families.named("gaussian"),
            Structure.EXCHANGEABLE,
            Marginal.Equations.GEE,
            Marginal.Times.GIVEN);
    Summary pooled =
        frame
            .passes(5)
            .run(
                model.firstPass(
                    new FitOptions(
                        model,
                        LassoOptions.withDefaults(),
                        BlockSummary.Covariance.MODEL,
                        Refine.AUTO)))
            .pooled();
    order =
        new SubjectSort(
            new RowCodec(frame.design(), pooled.columns()),
            Schedule.of(pooled, model),
            Marginal.Times.GIVEN);
  }
}
