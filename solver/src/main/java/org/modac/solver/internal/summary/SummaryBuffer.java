package org.modac.solver.internal.summary;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiConsumer;

/**
 * Merges a task's summaries by key, and passes them on whenever they outgrow their share of heap.
 */
public final class SummaryBuffer {
  private final Map<String, Summary> held = new LinkedHashMap<>();
  private final long capacity;
  private final BiConsumer<String, Summary> sink;
  private long bytes;

  public SummaryBuffer(long capacity, BiConsumer<String, Summary> sink) {
    this.capacity = capacity;
    this.sink = sink;
  }

  /** Takes over a summary. */
  public void add(String key, Summary summary) {
    Summary earlier = held.putIfAbsent(key, summary);
    if (earlier == null) {
      bytes += summary.bytes();
    } else {
      bytes -= earlier.bytes();
      earlier.merge(summary);
      bytes += earlier.bytes();
    }
    if (bytes > capacity) {
      flush();
    }
  }

  public void flush() {
    held.forEach(sink);
    held.clear();
    bytes = 0;
  }
}
