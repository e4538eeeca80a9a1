package org.modac.tasks.internal.blocks;

import java.io.Serializable;
import org.modac.solver.internal.sort.SortPlan;

/** The specification of a job that shuffles rows, as far as its reducers need it. */
public interface SortSpec extends Serializable {
  SortPlan order();
}
