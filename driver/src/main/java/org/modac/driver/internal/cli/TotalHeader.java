package org.modac.driver.internal.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.modac.avro.internal.records.FitRecord;
import org.modac.avro.internal.records.SourceRecord;
import org.modac.driver.internal.pass.TablePasses;
import org.modac.driver.internal.result.Headers;
import org.modac.driver.internal.stored.SavedFit;
import org.modac.solver.ModacException;
import org.modac.solver.internal.summary.Summary;

/** Keeps the record of whose rows are in a running total, so that none is added twice. */
final class TotalHeader {
  private final Optional<SavedFit> earlier;
  private final TablePasses rows;
  private final List<SourceRecord> sources = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();

  /**
   * Starts the record, before any row is read.
   *
   * @throws ModacException if the whole of these files is in the total already
   */
  TotalHeader(Optional<SavedFit> earlier, TablePasses rows) {
    this.earlier = earlier;
    this.rows = rows;
    earlier.ifPresent(fit -> sources.addAll(fit.header.getSources()));
    // Under a subset the same files may give other rows, which only their content tells.
    if (rows.model().subset().isEmpty()) {
      refuseAny(this::hasSameFiles);
    }
  }

  private boolean hasSameFiles(SourceRecord source) {
    return source.getFiles().equals(rows.stamp().digest());
  }

  private void refuseAny(Predicate<SourceRecord> isSame) {
    for (SourceRecord source : sources) {
      if (isSame.test(source)) {
        throw new ModacException(
            "These rows are already in "
                + earlier.orElseThrow().name
                + " (first written as "
                + source.getName()
                + "); to replace them, give --onto the total from before they were added.");
      }
    }
  }

  /**
   * Returns the header of the new total, without options.
   *
   * @throws ModacException if the added rows are in the total already
   */
  FitRecord.Builder with(Summary added, String name) {
    FitRecord.Builder header = Headers.ofRows(rows, added, name);
    SourceRecord own = header.getSources().get(0);
    Predicate<SourceRecord> alike = source -> source.getContent().equals(own.getContent());
    refuseAny(alike.and(source -> hasSameFiles(source) || source.getName().equals(name)));
    // Small days of a few factors can be alike by chance, and must not stop a total.
    sources.stream()
        .filter(alike)
        .findFirst()
        .ifPresent(
            source ->
                warnings.add(
                    "These rows have the same counts and means as those of "
                        + source.getName()
                        + "; if they are a copy, they now count twice."));
    sources.add(own);
    earlier.ifPresent(
        fit ->
            header
                .setRowsMissing(header.getRowsMissing() + fit.header.getRowsMissing())
                .setRowsSkipped(header.getRowsSkipped() + fit.header.getRowsSkipped())
                .setRowsExcluded(header.getRowsExcluded() + fit.header.getRowsExcluded()));
    return header.setSources(sources).setBlocks(sources.size());
  }

  List<String> warnings() {
    return warnings;
  }
}
