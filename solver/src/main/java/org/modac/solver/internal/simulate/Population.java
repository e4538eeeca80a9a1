package org.modac.solver.internal.simulate;

import java.io.Serializable;
import java.util.List;
import java.util.function.Consumer;
import org.apache.commons.rng.UniformRandomProvider;
import org.modac.solver.internal.analysis.Procedure;
import org.modac.solver.internal.model.Model;

/** A simulation design at a given size. Its independent units are rows, or subjects. */
public interface Population extends Serializable {
  /** Receives true coefficients. */
  interface Truth {
    /** Takes one coefficient. The stratum is empty if the coefficient is common to all rows. */
    void accept(String term, String stratum, double value);

    /** Takes the slopes of x1, x2 and so on, by covariate and stratum. */
    default void acceptSlopes(double[][] slopes) {
      for (int j = 0; j < slopes.length; j++) {
        for (int k = 0; k < slopes[j].length; k++) {
          accept("x" + (j + 1), Integer.toString(k + 1), slopes[j][k]);
        }
      }
    }
  }

  long units();

  /** Returns the names of a row's values. */
  List<String> header();

  /** Draws the rows of the units in [first, end). The array is reused. */
  void draw(long first, long end, UniformRandomProvider random, Consumer<double[]> sink);

  void tell(Truth truth);

  /** Returns the model with which the paper analyses the rows. */
  Model model();

  /** Returns how the paper fuses the strata. */
  default Procedure procedure() {
    return Procedure.withDefaults();
  }
}
