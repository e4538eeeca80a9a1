package org.modac.driver.internal.stored;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.function.Function;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.modac.avro.internal.convert.DesignRecords;
import org.modac.avro.internal.records.CoefficientRecord;
import org.modac.avro.internal.records.FitRecord;
import org.modac.avro.internal.store.StoredFit;
import org.modac.solver.ModacException;
import org.modac.solver.internal.design.Design;
import org.modac.solver.internal.design.ModelColumns;
import org.modac.solver.internal.estimate.Basis;
import org.modac.solver.internal.estimate.Solution;
import org.modac.solver.internal.fit.Combination;
import org.modac.solver.internal.fit.PooledFit;
import org.modac.solver.internal.glm.Family;
import org.modac.solver.internal.inference.Coefficient;
import org.modac.solver.internal.summary.Margin;
import org.modac.solver.internal.summary.Point;
import org.modac.solver.internal.summary.Summaries;
import org.modac.solver.internal.summary.Summary;
import org.modac.solver.internal.usage.UsageException;

/** A fit that was written earlier, here or at another site. */
public final class SavedFit {
  /** What the user called it. */
  public final String name;

  public final FitRecord header;
  public final Design design;
  private final Summaries summaries;

  private final Family family;

  private SavedFit(
      String name, StoredFit stored, Function<Map<String, List<String>>, Family> families) {
    family =
        families.apply(stored.header.getOptions()).withLevels(stored.header.getResponseLevels());
    this.name = name;
    header = stored.header;
    summaries = stored.summaries;
    design = DesignRecords.designOf(header).forResponse(family.form(), header.getResponseLevels());
  }

  /**
   * Opens a fit's folder, or its summaries file.
   *
   * @param families makes the family from the fit's options
   * @throws ModacException if there is no such fit, or it is damaged
   */
  public static SavedFit open(
      Configuration conf, String place, Function<Map<String, List<String>>, Family> families)
      throws IOException {
    UsageException.require(!place.isBlank(), "--from needs the name of a folder.");
    Path path = new Path(place);
    FileSystem files = path.getFileSystem(conf);
    try {
      Path file = files.getFileStatus(path).isDirectory() ? new Path(path, StoredFit.FILE) : path;
      return new SavedFit(place, StoredFit.read(files.open(file), file.toString()), families);
    } catch (FileNotFoundException e) {
      throw new ModacException(
          "There is no "
              + StoredFit.FILE
              + " at "
              + place
              + "; give --from the output folder of a fit, or that file.",
          e);
    }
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

  /** Returns an option's first value, or null if it was not given. */
  public String option(String option) {
    return header.getOptions().getOrDefault(option, Collections.singletonList(null)).get(0);
  }

  public Family family() {
    return family;
  }

  public Summary pooled() {
    return summaries.pooled();
  }

  public SortedMap<String, Summary> strata() {
    return summaries.strata();
  }

  /** Returns the pooled fit as it was when it was written; after voting, the one-pass MODAC fit. */
  public PooledFit restore() {
    Summary summary = summaries.pooled();
    if ("voting".equalsIgnoreCase(option("method"))) {
      return Combination.solve(family(), design, summary, 0);
    }
    ModelColumns model = ModelColumns.of(design, summary.columns());
    List<String> names = model.names();
    BitSet aliased = new BitSet();
    BitSet separated = new BitSet();
    for (int j = 0; j < names.size(); j++) {
      aliased.set(j, Double.isNaN(header.getCoefficients().get(j).getEstimate()));
      separated.set(
          j, header.getCoefficients().get(j).getNote().equals(Coefficient.Note.SEPARATED.word()));
    }
    Basis basis =
        new Basis(
            model,
            summary.origins(),
            j -> aliased.get(j) && summary.indexOf(model.columns().get(j)) >= 0);
    double[] point =
        new Point(summary.origins(), summary.columns(), summary.get(Margin.POINT))
            .over(model.columns());
    double[] onePass =
        header.getCoefficients().stream().mapToDouble(CoefficientRecord::getOnePass).toArray();
    return new PooledFit(
        family(),
        Solution.from(basis, summary, point),
        new PooledFit.Convergence(
            onePass, aliased, separated, header.getSteps(), header.getConverged()));
  }
}
