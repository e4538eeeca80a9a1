package org.modac.driver.internal.stored;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.modac.avro.internal.convert.ModelRecords;
import org.modac.avro.internal.records.FitRecord;
import org.modac.avro.internal.records.SourceRecord;
import org.modac.solver.ModacException;
import org.modac.solver.internal.analysis.Combiner;
import org.modac.solver.internal.analysis.FitSummary;
import org.modac.tasks.internal.task.Flags;

/** Hands stored fits to a {@link Combiner}, and keeps the record of whose rows are in the sum. */
public final class Merger {
  private final Map<String, String> names;
  private final Combiner combiner = new Combiner();
  private final List<SourceRecord> sources = new ArrayList<>();
  private final Map<String, String> placeByIdentity = new HashMap<>();
  private final Map<String, String> placeByContent = new HashMap<>();

  private final List<String> warnings = new ArrayList<>();
  private SavedFit first;
  private long missing;
  private long skipped;
  private long excluded;
  private int passes;

  /** Starts a merger that gives each place the name for its stratum. */
  public Merger(Map<String, String> names) {
    this.names = names;
  }

  /**
   * Adds a fit.
   *
   * @throws ModacException if it is of another model, or its rows are already in the sum
   */
  public void add(SavedFit fit) {
    first = first == null ? fit : first;
    combiner.add(fit.name, names.get(fit.name), fit.summary);
    fit.header.getSources().forEach(source -> register(source, fit.name));

    missing += fit.header.getRowsMissing();
    excluded += fit.header.getRowsExcluded();
    skipped += fit.header.getRowsSkipped();
    passes = Math.max(passes, fit.header.getPasses());
  }

  private void register(SourceRecord source, String place) {
    String earlier = placeByIdentity.putIfAbsent(source.getFiles() + source.getContent(), place);
    if (earlier != null) {
      throw new ModacException(
          "The same fit is given twice, in "
              + earlier
              + " and in "
              + place
              + " (first written as "
              + source.getName()
              + "); give it once.");
    }
    earlier = placeByContent.putIfAbsent(source.getContent(), place);
    if (earlier != null) {
      warnings.add(
          earlier
              + " and "
              + place
              + " have the same row counts and means; if they are copies, their rows count twice.");
    }
    sources.add(source);
  }

  public FitSummary total(double confidence) {
    return combiner.total(confidence);
  }

  /** Returns the header of the sum. It names no input, since no one can read all of its rows. */
  public FitRecord.Builder header() {
    Map<String, List<String>> options = new LinkedHashMap<>(first.header.getOptions());
    Set<String> ofModel = new HashSet<>(Set.of("formula", "levels"));
    first.model.settings().keySet().forEach(setting -> ofModel.add(ModelRecords.key(setting)));
    options.keySet().retainAll(ofModel);
    return FitRecord.newBuilder(first.header)
        .setOptions(options)
        .setSources(sources)
        .setRowsMissing(missing)
        .setRowsExcluded(excluded)
        .setRowsSkipped(skipped)
        .setBlocks(sources.size())
        .setPasses(passes);
  }

  public List<String> warnings() {
    List<String> all = new ArrayList<>(warnings);
    combiner.warnings().stream().map(Flags::sentence).forEach(all::add);
    return all;
  }
}
