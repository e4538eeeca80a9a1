package org.modac.solver.internal.fusion;

import java.io.Serializable;

/** Turns the strata's deviances into −2 log L, up to a constant. */
@FunctionalInterface
public interface Misfit extends Serializable {
  double of(double[] deviances);
}
