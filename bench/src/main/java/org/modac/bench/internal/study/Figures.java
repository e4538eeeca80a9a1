package org.modac.bench.internal.study;

import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Named means: first over the values of one replicate, and then over replicates. The values within
 * a replicate are dependent, so a Monte Carlo error comes only from the spread of replicates.
 */
public final class Figures {
  private final Map<String, Average> averages = new LinkedHashMap<>();
  private int replicates;

  /** Adds a value, unless it is NaN. */
  public void add(String name, double value) {
    averages.computeIfAbsent(name, unseen -> new Average()).add(value);
  }

  /** Adds to a share. */
  public void add(String name, boolean holds) {
    add(name, holds ? 1 : 0);
  }

  /** Returns a figure that was added. */
  public Average get(String name) {
    if (!averages.containsKey(name)) {
      throw new IllegalArgumentException("No replicate has the figure '" + name + "'.");
    }
    return averages.get(name);
  }

  /** Returns the mean and, in brackets, its Monte Carlo error. */
  public String format(String name, int decimals) {
    return get(name).format(decimals);
  }

  public int replicates() {
    return replicates;
  }

  void addReplicate(Map<String, Double> means) {
    means.forEach(this::add);
    replicates++;
  }

  Map<String, Double> means() {
    Map<String, Double> means = new LinkedHashMap<>();
    averages.forEach((name, average) -> means.put(name, average.mean()));
    return means;
  }
}
