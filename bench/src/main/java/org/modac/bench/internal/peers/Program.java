package org.modac.bench.internal.peers;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** A whole process that can be run and measured again and again. */
@FunctionalInterface
public interface Program {
  Measured run() throws IOException, InterruptedException;

  /**
   * Runs the programs in turn, round after round, so that a slow spell of the machine falls on all
   * of them. Returns each one's run of median wall time.
   */
  static List<Measured> inTurn(int rounds, Program... programs)
      throws IOException, InterruptedException {
    Measured[][] runs = new Measured[programs.length][rounds];
    for (int round = 0; round < rounds; round++) {
      for (int i = 0; i < programs.length; i++) {
        runs[i][round] = programs[i].run();
      }
    }
    List<Measured> medians = new ArrayList<>();
    for (Measured[] own : runs) {
      Arrays.sort(own, Comparator.comparingDouble(run -> run.wallSeconds));
      medians.add(own[rounds / 2]);
    }
    return medians;
  }
}
