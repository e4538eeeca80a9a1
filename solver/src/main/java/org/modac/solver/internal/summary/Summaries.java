package org.modac.solver.internal.summary;

import java.util.Collections;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/** The summaries of one pass or one fit: all rows pooled, and each stratum's if there are any. */
public final class Summaries {
  /** The key of the pooled summary. No stratum has it, since an empty label is a missing value. */
  public static final String POOLED = "";

  private final NavigableMap<String, Summary> byKey = new TreeMap<>();
  private PassEstimate estimate;

  /** Adds a summary to what the key already has, and takes it over. */
  public void add(String key, Summary summary) {
    Summary earlier = byKey.putIfAbsent(key, summary);
    if (earlier != null) {
      earlier.merge(summary);
    }
  }

  /** Returns a copy of every summary, without any estimate. */
  public Summaries copy() {
    Summaries copy = new Summaries();
    byKey.forEach((key, summary) -> copy.add(key, summary.copy()));
    return copy;
  }

  /** Returns the pooled summary, or null if there is none. */
  public Summary pooled() {
    return byKey.get(POOLED);
  }

  /** Returns the solution of the pooled summary, if the pass ended with one. */
  public Optional<PassEstimate> estimate() {
    return Optional.ofNullable(estimate);
  }

  /** Records the solution of the pooled summary, to which nothing more may then be added. */
  public void setEstimate(PassEstimate solved) {
    estimate = solved;
  }

  public SortedMap<String, Summary> strata() {
    return Collections.unmodifiableSortedMap(byKey.tailMap(POOLED, false));
  }

  /** Returns the sum over all keys, and leaves the parts as they are. */
  public Summary total() {
    Summaries total = new Summaries();
    byKey.values().forEach(part -> total.add(POOLED, part.copy()));
    return total.pooled();
  }

  public SortedMap<String, Summary> byKey() {
    return Collections.unmodifiableSortedMap(byKey);
  }
}
