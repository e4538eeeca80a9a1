package org.modac.bench.internal.study;

/** One setting of a study, and the seeds of its replicates. */
public final class Cell {
  /** One replicate, whose figures depend on nothing but the cell's name and the seed. */
  @FunctionalInterface
  public interface Trial {
    void run(long seed, Figures figures);
  }

  final String name;
  final long firstSeed;
  final int replicates;
  final Trial trial;

  /** Takes a name that holds every option on which the figures depend. It names a folder. */
  public Cell(String name, long firstSeed, int replicates, Trial trial) {
    this.name = name;
    this.firstSeed = firstSeed;
    this.replicates = replicates;
    this.trial = trial;
  }
}
