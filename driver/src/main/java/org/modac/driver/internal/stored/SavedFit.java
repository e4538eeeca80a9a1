package org.modac.driver.internal.stored;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.modac.avro.internal.convert.ModelRecords;
import org.modac.avro.internal.records.FitRecord;
import org.modac.avro.internal.store.StoredFit;
import org.modac.formula.internal.syntax.Formula;
import org.modac.solver.ModacException;
import org.modac.solver.internal.analysis.FitSummary;
import org.modac.solver.internal.model.Model;
import org.modac.solver.internal.usage.UsageException;

/** A fit that was written earlier, here or at another site. */
public final class SavedFit {
  /** The key, among a fit's options, of how its columns wrote dates, amounts and truth values. */
  public static final String NOTATION = "notation";

  /** What the user called it. */
  public final String name;

  public final FitRecord header;
  public final Model model;
  public final FitSummary summary;

  private SavedFit(String name, StoredFit stored) {
    this.name = name;
    header = stored.header;
    model = modelOf(header);
    summary =
        new FitSummary(
            model,
            stored.summaries,
            ModelRecords.sourceOf(header),
            ModelRecords.convergenceOf(header));
  }

  /**
   * Opens a fit's folder, or its summaries file.
   *
   * @throws ModacException if there is no such fit, or it is damaged
   */
  public static SavedFit open(Configuration conf, String place) throws IOException {
    return open(conf, place, "--from");
  }

  /** Opens the fit that another option names. */
  public static SavedFit open(Configuration conf, String place, String option) throws IOException {
    UsageException.require(!place.isBlank(), option + " needs the name of a folder.");
    Path path = new Path(place);
    FileSystem files = path.getFileSystem(conf);
    try {
      Path file = files.getFileStatus(path).isDirectory() ? new Path(path, StoredFit.FILE) : path;
      return new SavedFit(place, StoredFit.read(files.open(file), file.toString()));
    } catch (FileNotFoundException e) {
      throw new ModacException(
          "There is no "
              + StoredFit.FILE
              + " at "
              + place
              + "; give "
              + option
              + " the output folder of a fit, or that file.",
          e);
    }
  }

  /** Returns the bound model of a header. */
  public static Model modelOf(FitRecord header) {
    Formula formula = Formula.parse(ModelRecords.option(header, "formula").orElseThrow());
    return ModelRecords.modelOf(header)
        .formula(formula.toString())
        .group(formula.group().orElse(null))
        .levels(CommaList.levels(header.getOptions().getOrDefault("levels", List.of())))
        .build();
  }

  /** Returns the places with every glob among them replaced by what it matches. */
  public static List<String> expand(Configuration conf, List<String> places) throws IOException {
    List<String> expanded = new ArrayList<>();
    for (String place : places) {
      FileSystem files = place.isBlank() ? null : new Path(place).getFileSystem(conf);
      FileStatus[] matches =
          files == null || files.exists(new Path(place))
              ? null
              : files.globStatus(new Path(place), path -> !path.getName().matches("[._].*"));
      if (matches == null || matches.length == 0) {
        expanded.add(place);
      } else {
        Arrays.stream(matches).forEach(match -> expanded.add(match.getPath().toString()));
      }
    }
    return expanded;
  }

  /**
   * Returns this fit.
   *
   * @throws ModacException if it has no estimates
   */
  public SavedFit requireEstimates() {
    if (!summary.hasEstimates()) {
      throw new ModacException(
          "The fit in "
              + name
              + " has no estimates; combine it with the fits of other rows first.");
    }
    return this;
  }

  /** Returns an option's first value, if it was given. */
  public Optional<String> option(String key) {
    return ModelRecords.option(header, key);
  }
}
