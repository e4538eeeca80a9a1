package org.modac.solver.internal.fusion;

import java.io.Serializable;

/** How badly an estimate fits, on the scale of −2 log L and up to a constant. */
public interface Misfit extends Serializable {
  double of(Loss loss, double[] estimate);
}
