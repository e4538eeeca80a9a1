package org.modac.bench.internal.blocks;

import java.util.OptionalInt;
import org.modac.solver.internal.fit.FitOptions;
import org.modac.solver.internal.fit.Fitter;
import org.modac.solver.internal.fit.PooledFit;
import org.modac.solver.internal.fit.Refine;
import org.modac.solver.internal.lasso.LassoOptions;
import org.modac.solver.internal.memory.Frame;
import org.modac.solver.internal.model.Families;
import org.modac.solver.internal.pass.Passes;
import org.modac.solver.internal.simulate.Outcome;
import org.modac.solver.internal.summary.BlockSummary;

/** The estimators of Tang (2018), section 3.4, and the product's default. */
enum Method {
  /** Maximum likelihood on all rows as one block. */
  FULL,
  /** One pass. */
  MODAC,
  /** MODAC, and then the passes of {@code --refine auto}. */
  AUTO,
  META,
  VOTING;

  /** Fits the rows, which are split into blocks of the given size. */
  PooledFit fit(Frame frame, Outcome outcome, int blockRows, int votes) {
    LassoOptions lasso = LassoOptions.withDefaults();
    Refine refine = this == FULL ? Refine.EXACT : this == AUTO ? Refine.AUTO : Refine.parse("0");
    FitOptions options =
        new FitOptions(
            Families.named(outcome.family()),
            this == FULL || this == META ? lasso.withLambda(0) : lasso,
            BlockSummary.Covariance.MODEL,
            refine);
    Passes passes = frame.passes(this == FULL ? Integer.MAX_VALUE : blockRows);
    Fitter fitter = new Fitter(options, frame.design(), passes);
    return this == VOTING
        ? fitter.vote(passes.run(Fitter.ballot(options)), OptionalInt.of(votes))
        : fitter.refine(passes.run(Fitter.firstPass(options)));
  }
}
