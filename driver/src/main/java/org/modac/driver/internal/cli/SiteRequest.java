package org.modac.driver.internal.cli;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.modac.avro.internal.convert.RoundRecords;
import org.modac.avro.internal.records.FitRecord;
import org.modac.avro.internal.store.RequestFile;
import org.modac.driver.internal.pass.TablePasses;
import org.modac.driver.internal.stored.SavedFit;
import org.modac.solver.ModacException;
import org.modac.solver.internal.analysis.Analysis;
import org.modac.solver.internal.analysis.AnalysisCondition;
import org.modac.solver.internal.model.Difference;
import org.modac.solver.internal.model.Model;
import org.modac.solver.internal.rounds.RoundCondition;
import org.modac.solver.internal.usage.UsageException;
import org.modac.tasks.internal.task.Flags;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** A request that {@code fit} answers at a site. */
final class SiteRequest {
  /** The options of a model that only say which rows a site has and how it writes them. */
  private static final Set<String> OF_ROWS = Set.of("subset", "frequency");

  private final RequestFile file;
  private final String name;
  private final Model model;

  /** The options of the model: the request's, and the site's own of its rows. */
  final Map<String, List<String>> options;

  /**
   * Opens the request.
   *
   * @throws UsageException if the command names a model of its own
   */
  SiteRequest(Configuration conf, String place, CommandSpec command) throws IOException {
    name = place;
    UsageException.require(!place.isBlank(), "--request needs the name of a file.");
    Path path = new Path(place);
    FileSystem files = path.getFileSystem(conf);
    try {
      Path whole =
          files.getFileStatus(path).isDirectory() ? new Path(path, RequestFile.FILE) : path;
      file = RequestFile.read(files.open(whole), place);
    } catch (FileNotFoundException e) {
      throw new ModacException(
          "There is no request at "
              + place
              + "; give --request the "
              + RequestFile.FILE
              + " that combine wrote.",
          e);
    }
    model = SavedFit.modelOf(file.model());
    Set<String> ofModel = CommandSpec.forAnnotatedObject(new ModelOptions()).optionsMap().keySet();
    options = new LinkedHashMap<>(file.model().getOptions());
    options.keySet().removeIf(option -> !ofModel.contains("--" + option));
    for (OptionSpec typed : command.commandLine().getParseResult().matchedOptions()) {
      String flag = typed.longestName();
      if (OF_ROWS.contains(flag.substring(2))) {
        options.put(flag.substring(2), typed.originalStringValues());
      } else {
        UsageException.require(
            !ofModel.contains(flag)
                && !FuseOptions.names().contains(flag)
                && !flag.equals("--onto"),
            "The request holds the whole model, and the centre does the rest; leave out "
                + flag
                + ".");
      }
    }
  }

  /**
   * Returns the model to bind to the site's rows, which may show only some of the response's
   * labels.
   */
  Model describe() {
    return TotalCoding.adopt(OptionValues.parse(options, new ModelOptions()).toModel(), model);
  }

  /**
   * Gives the rows the request's bases and column types.
   *
   * @throws ModacException if they still make another model of the formula
   */
  void bind(TablePasses rows) throws IOException {
    rows.resume(model.design());
    Optional<Difference> difference = rows.model().differenceFrom(model);
    if (difference.isPresent()) {
      throw AnalysisCondition.DIFFERENT_MODELS.refusal(
          "these rows",
          name,
          difference.get().field,
          difference.get().value,
          difference.get().otherValue);
    }
  }

  /** Makes the passes that the request asks for, and records their summaries in the header. */
  void answer(Analysis own, TablePasses rows, FitRecord.Builder header, List<String> remarks) {
    header
        .setAnswers(RoundRecords.toRecords(file.request.answer(own, rows)))
        .setRequest(RoundRecords.toRecord(file.request))
        .setPasses(rows.count());
    if (file.request.siteOf(own).isEmpty()) {
      remarks.add(0, Flags.sentence(RoundCondition.NOT_A_SITE.of()));
    }
  }

  int round() {
    return file.request.round;
  }
}
