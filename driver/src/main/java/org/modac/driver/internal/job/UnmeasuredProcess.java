package org.modac.driver.internal.job;

import org.apache.hadoop.yarn.util.ResourceCalculatorProcessTree;

/** Spares each local task the walk through /proc by which Hadoop measures a container. */
public final class UnmeasuredProcess extends ResourceCalculatorProcessTree {
  public UnmeasuredProcess(String root) {
    super(root);
  }

  @Override
  public void updateProcessTree() {
    // Local tasks share one process, so there is nothing of their own to measure.
  }

  @Override
  public String getProcessTreeDump() {
    return "";
  }

  @Override
  public boolean checkPidPgrpidForMatch() {
    return true;
  }
}
