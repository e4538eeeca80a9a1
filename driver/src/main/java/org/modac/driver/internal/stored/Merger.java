package org.modac.driver.internal.stored;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import org.modac.avro.internal.records.FitRecord;
import org.modac.avro.internal.records.SourceRecord;
import org.modac.solver.ModacException;
import org.modac.solver.internal.block.StrataSplitter;
import org.modac.solver.internal.condition.Vocabulary;
import org.modac.solver.internal.design.Design;
import org.modac.solver.internal.fit.Combination;
import org.modac.solver.internal.fit.PooledFit;
import org.modac.solver.internal.inference.Coefficient;
import org.modac.solver.internal.summary.Summaries;
import org.modac.solver.internal.summary.Summary;

/** Adds up stored fits one at a time. A fit without strata becomes a stratum of its own. */
public final class Merger {
  private final Map<String, String> names;
  private final Summaries sum = new Summaries();
  private final List<SourceRecord> sources = new ArrayList<>();
  private final Map<String, String> placeByIdentity = new HashMap<>();
  private final Map<String, String> placeByContent = new HashMap<>();
  private final List<String> separated = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private SavedFit first;
  private long missing;
  private long skipped;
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
    Compatibility.check(first, fit);
    fit.header.getSources().forEach(source -> register(source, fit.name));
    PooledFit pooled = fit.restore();
    if (fit.header.getCoefficients().stream()
        .anyMatch(row -> row.getNote().equals(Coefficient.Note.SEPARATED.word()))) {
      separated.add(fit.name);
    }
    Summary summary =
        fit.header.getSources().size() == 1 ? Combination.asBlock(pooled) : pooled.summary();
    if (fit.strata().isEmpty()) {
      sum.add(unused(names.get(fit.name)), summary.copy());
    }
    fit.strata()
        .forEach(
            (label, stratum) ->
                sum.add(
                    fit.option("strata") == null && fit.option("strata-by-missingness") == null
                        ? unused(label)
                        : label,
                    stratum));
    sum.add(Summaries.POOLED, summary);
    missing += fit.header.getRowsMissing();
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

  private String unused(String name) {
    String label = name;
    for (int n = 2; sum.byKey().containsKey(label); n++) {
      label = name + " (" + n + ")";
    }
    return label;
  }

  public Design design() {
    return first.design;
  }

  public PooledFit solve() {
    return Combination.solve(first.family(), first.design, sum.pooled(), separated.size());
  }

  public SortedMap<String, Summary> strata() {
    StrataSplitter.checkLimits(sum.strata().size(), sum.pooled().columns().size());
    return sum.strata();
  }

  /** Returns the header of the sum. It names no input, since no one can read all of its rows. */
  public FitRecord.Builder header() {
    Map<String, List<String>> options = new LinkedHashMap<>(first.header.getOptions());
    options
        .keySet()
        .removeIf(
            option ->
                !Compatibility.DEFINING.contains(option)
                    && !option.equals("formula")
                    && !option.equals("levels"));
    return FitRecord.newBuilder(first.header)
        .setOptions(options)
        .setSources(sources)
        .setRowsMissing(missing)
        .setRowsSkipped(skipped)
        .setBlocks(sources.size())
        .setPasses(passes);
  }

  public List<String> warnings() {
    List<String> all = new ArrayList<>(warnings);
    if (!separated.isEmpty()) {
      all.add(
          "These fits have separated terms: "
              + Vocabulary.list(separated)
              + ". Their perfectly predicted rows are lost to the sum, which biases those terms;"
              + " merge the rare levels, or have those sites fit with --refine 0.");
    }
    return all;
  }
}
