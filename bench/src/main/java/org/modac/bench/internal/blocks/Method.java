package org.modac.bench.internal.blocks;

import java.util.OptionalInt;
import org.modac.solver.internal.analysis.Procedure;
import org.modac.solver.internal.fit.PooledFit;
import org.modac.solver.internal.fit.Refine;
import org.modac.solver.internal.lasso.LassoOptions;
import org.modac.solver.internal.memory.Frame;
import org.modac.solver.internal.model.Model;
import org.modac.solver.internal.simulate.Outcome;

/** The estimators of Tang (2018), section 3.4, and the product's default. */
enum Method {
  /** Maximum likelihood on all rows as one block. */
  FULL,
  /** One pass. */
  MODAC,
  /** MODAC, and then the passes of {@code --refine auto}. */
  AUTO,
  /** The same with {@code --firth}. */
  FIRTH,
  META,
  VOTING;

  /** Fits the rows, which are split into blocks of the given size. */
  PooledFit fit(Frame frame, Outcome outcome, LassoOptions lasso, int blockRows, int votes) {
    Refine refine =
        this == FULL
            ? Refine.EXACT
            : this == AUTO || this == FIRTH ? Refine.AUTO : Refine.parse("0");
    Procedure procedure =
        Procedure.withDefaults()
            .withLasso(this == FULL || this == META ? lasso.withLambda(0) : lasso)
            .withRefine(refine);
    return frame.analyse(
            Model.builder().family(outcome.family()).firth(this == FIRTH),
            this == VOTING ? procedure.withVoting(OptionalInt.of(votes)) : procedure,
            this == FULL ? Integer.MAX_VALUE : blockRows)
        .pooled;
  }
}
