package org.modac.tasks.internal.task;

import java.io.Serializable;
import java.util.Optional;
import org.modac.solver.internal.summary.PassEstimate;
import org.modac.solver.internal.summary.Summary;

/** What the reducer of a pass needs from the job's specification. */
public interface CombineSpec extends Serializable {
  /** Solves the sum over all rows, which it may re-express, if this pass ends with an estimate. */
  Optional<PassEstimate> solve(Summary pooled);
}
