package org.modac.driver.internal.stored;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.modac.avro.internal.convert.ModelRecords;
import org.modac.avro.internal.convert.RoundRecords;
import org.modac.avro.internal.records.FitRecord;
import org.modac.avro.internal.records.SourceRecord;
import org.modac.solver.ModacException;
import org.modac.solver.internal.condition.Setting;
import org.modac.solver.internal.model.Model;
import org.modac.solver.internal.rounds.Reply;
import org.modac.solver.internal.rounds.Round;
import org.modac.table.internal.rows.Amount;
import org.modac.tasks.internal.task.Flags;

/** Hands stored fits to a {@link Round}, and keeps the record of whose rows are in the sum. */
public final class Merger {
  private final Map<String, String> names;
  private final List<Reply> replies = new ArrayList<>();

  /** The options of the rows, such as a subset, in which the sites differ. */
  private final Set<String> unshared = new HashSet<>();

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
   * @throws ModacException if its rows are already in the sum
   */
  public void add(SavedFit fit) {
    first = first == null ? fit : first;
    replies.add(
        new Reply(
            fit.name,
            names.get(fit.name),
            fit.summary,
            Optional.ofNullable(fit.header.getRequest()).map(RoundRecords::fromRecord),
            RoundRecords.answersOf(fit.header)));
    Stream.of(Setting.SUBSET, Setting.FREQUENCY)
        .map(ModelRecords::key)
        .filter(key -> !fit.option(key).equals(first.option(key)))
        .forEach(unshared::add);
    fit.header.getSources().forEach(source -> register(source, fit));
    if (!units(fit).equals(units(first))) {
      warnings.add(
          String.format(
              "The units in %s, %s, are not those in %s, %s; nothing is converted, so check that"
                  + " their numbers mean the same.",
              fit.name, units(fit), first.name, units(first)));
    }

    missing += fit.header.getRowsMissing();
    excluded += fit.header.getRowsExcluded();
    skipped += fit.header.getRowsSkipped();
    passes = Math.max(passes, fit.header.getPasses());
  }

  /** Returns a fit's columns of amounts and percentages, such as cost=$. */
  private static List<String> units(SavedFit fit) {
    return fit.header.getOptions().getOrDefault(SavedFit.NOTATION, List.of()).stream()
        .filter(entry -> Amount.isUnit(entry.substring(entry.lastIndexOf('=') + 1)))
        .collect(Collectors.toList());
  }

  /**
   * Rows that were fitted under two models are left for the round to refuse, by the field that
   * differs.
   */
  private void register(SourceRecord source, SavedFit fit) {
    String place = fit.name;
    String earlier =
        placeByIdentity.putIfAbsent(source.getFiles() + source.getContent() + fit.model, place);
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

  public Model model() {
    return first.model;
  }

  public List<Reply> replies() {
    return replies;
  }

  /** Returns the header of the sum. It names no input, since no one can read all of its rows. */
  public FitRecord.Builder header() {
    Map<String, List<String>> options = new LinkedHashMap<>(first.header.getOptions());
    Set<String> ofModel = new HashSet<>(Set.of("formula", "levels"));
    first.model.settings().keySet().forEach(setting -> ofModel.add(ModelRecords.key(setting)));
    options.keySet().retainAll(ofModel);
    options.keySet().removeAll(unshared);
    return FitRecord.newBuilder(first.header)
        .setOptions(options)
        .setRequest(null)
        .setAnswers(List.of())
        .setSources(sources)
        .setRowsMissing(missing)
        .setRowsExcluded(excluded)
        .setRowsSkipped(skipped)
        .setBlocks(sources.size())
        .setPasses(passes);
  }

  public List<String> warnings(Round round) {
    List<String> all = new ArrayList<>(warnings);
    round.warnings().stream().map(Flags::sentence).forEach(all::add);
    return all;
  }
}
