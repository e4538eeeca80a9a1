package org.modac.solver.internal.strata;

import java.util.Map;
import org.modac.solver.internal.fusion.FusionPath;
import org.modac.solver.internal.summary.Summary;

/** Where the fusion path is computed. */
public interface PathTracer {
  PathTracer IN_MEMORY = (task, summaries) -> task.trace(task.prepare(summaries));

  FusionPath trace(FusionTask task, Map<String, Summary> summaries);
}
