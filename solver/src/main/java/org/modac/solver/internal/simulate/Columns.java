package org.modac.solver.internal.simulate;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.apache.commons.rng.UniformRandomProvider;
import org.modac.solver.internal.memory.Frame;

/** Simulated rows in memory, by column. */
public final class Columns {
  private Columns() {}

  /** Draws all rows of a population from one random stream. */
  public static double[][] draw(Population population, UniformRandomProvider random) {
    return gather(sink -> population.draw(0, population.units(), random, sink));
  }

  /** Draws the rows that the simulation's job would write, before they are rounded. */
  public static double[][] draw(Simulation simulation) {
    return gather(
        sink -> {
          for (long run = 0; run < simulation.runs(); run++) {
            simulation.draw(run, sink);
          }
        });
  }

  /** Returns the first column as the response, and the next ones as x1, x2 and so on. */
  public static Frame frame(double[][] columns, int covariates) {
    Frame frame = new Frame(columns[0]);
    for (int j = 1; j <= covariates; j++) {
      frame.number("x" + j, columns[j]);
    }
    return frame;
  }

  private static double[][] gather(Consumer<Consumer<double[]>> source) {
    List<double[]> rows = new ArrayList<>();
    source.accept(row -> rows.add(row.clone()));
    double[][] columns = new double[rows.get(0).length][rows.size()];
    for (int i = 0; i < rows.size(); i++) {
      for (int j = 0; j < columns.length; j++) {
        columns[j][i] = rows.get(i)[j];
      }
    }
    return columns;
  }
}
