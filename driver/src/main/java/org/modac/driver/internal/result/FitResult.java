package org.modac.driver.internal.result;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.modac.avro.internal.convert.ModelRecords;
import org.modac.avro.internal.records.CoefficientRecord;
import org.modac.avro.internal.records.FitRecord;
import org.modac.avro.internal.store.StoredFit;
import org.modac.driver.internal.console.Console;
import org.modac.driver.internal.output.OutputFolder;
import org.modac.driver.internal.report.Report;
import org.modac.solver.internal.analysis.Analysis;
import org.modac.solver.internal.condition.Condition;
import org.modac.solver.internal.condition.Setting;
import org.modac.solver.internal.condition.Vocabulary;
import org.modac.solver.internal.fit.FittedCurve;
import org.modac.solver.internal.fit.PooledFit;
import org.modac.solver.internal.fit.TermTests;
import org.modac.solver.internal.fusion.Criterion;
import org.modac.solver.internal.inference.Coefficient;
import org.modac.solver.internal.inference.Reference;
import org.modac.solver.internal.inference.TermTest;
import org.modac.solver.internal.inference.WaldTest;
import org.modac.solver.internal.mixed.MixedFit;
import org.modac.solver.internal.strata.StrataCondition;
import org.modac.solver.internal.summary.Margin;
import org.modac.solver.internal.summary.Summaries;
import org.modac.solver.internal.summary.Summary;
import org.modac.solver.internal.summary.Total;
import org.modac.tasks.internal.task.Flags;

/** A fit with the record of how it was made. */
public final class FitResult {
  /** A summary of fewer rows than this, or than it has columns, can give a person away. */
  private static final int FEW_ROWS = 10;

  private static final String ALL_ROWS = "(all rows)";

  /** The characters in which a warning names strata, so that it does not bury the others. */
  private static final int NAMES_WIDTH = 50;

  /** The file that holds what was printed. */
  public static final String SUMMARY = "summary.txt";

  final PooledFit fit;
  final List<Coefficient> coefficients;

  /** The tests of the terms in the pooled fit, and in the one that allows for any strata. */
  final List<TermTest> terms;

  final List<FittedCurve> curves;

  final List<TermTest> adjustedTerms;

  /** Null if there are no strata. */
  final StrataResult strata;

  /** Null without random terms. */
  final MixedResult mixed;

  /** Whether most groups of a mixed model are small, as subjects are. That is worth no warning. */
  final boolean groupsArePeople;

  /** Whether the strata are only the fits that were combined, and none was to be fused. */
  final boolean isPlainSum;

  final StoredFit stored;

  /** The Chen–Little test; null unless the strata are patterns of missing visits. */
  final WaldTest missingAtRandom;

  /** The tests of fit of each stratum and then of all rows, if the model has them. */
  final List<WaldTest> goodness;

  /** The sentence that says why there are no estimates; null if there are some. */
  final String shortfall;

  final Optional<RoundResult> round;

  final List<String> warnings = new ArrayList<>();

  /** Creates a result, and completes the header with what the fit found. */
  public FitResult(Analysis analysis, FitRecord.Builder header, List<String> remarks) {
    this(analysis, header, remarks, Optional.empty());
  }

  /** Creates a result that may be part of a round between sites. */
  public FitResult(
      Analysis analysis,
      FitRecord.Builder header,
      List<String> remarks,
      Optional<RoundResult> round) {
    this.round = round;
    if (analysis.fused().filter(fused -> fused.options().isMarginal()).isPresent()) {
      // A stored fit that names no criterion had the path's.
      Map<String, List<String>> options = new LinkedHashMap<>(header.getOptions());
      options.put(
          ModelRecords.key(Setting.CRITERION), List.of(Vocabulary.word(Criterion.MARGINAL)));
      header.setOptions(options);
    }
    fit = analysis.pooled;
    shortfall = analysis.shortfall().map(Flags::sentence).orElse(null);
    strata =
        analysis
            .strata()
            .map(
                own ->
                    new StrataResult(
                        own, analysis.fused().orElse(null), analysis.adjusted().orElseThrow()))
            .orElse(null);
    isPlainSum = strata != null && strata.fused == null && !analysis.model.hasStrata();
    coefficients = fit.coefficients();
    mixed =
        MixedFit.of(fit.summary())
            .map(random -> new MixedResult(random, analysis.model.group().orElseThrow(), fit))
            .orElse(null);
    curves = shortfall != null ? List.of() : FittedCurve.of(fit, analysis.model.design());
    terms =
        shortfall != null ? List.of() : TermTests.of(fit, analysis.model.design(), this::reference);
    adjustedTerms = strata == null ? List.of() : strata.adjusted.termTests(analysis.model.design());
    Summaries summaries = analysis.summary().summaries;
    header
        .setFormatVersion(StoredFit.FORMAT_VERSION)
        .setResponseLevels(analysis.model.responseLevels())
        .setSummaries(summaries.byKey().size())
        .setConverged(round.map(own -> own.isConverged(fit)).orElse(fit.convergence().converged))
        .setSteps(fit.convergence().steps)
        .setCoefficients(
            coefficients.stream()
                .map(
                    row ->
                        new CoefficientRecord(
                            row.term, row.estimate, row.onePassEstimate, row.note.word()))
                .collect(Collectors.toList()));
    stored = new StoredFit(header.build(), summaries);

    missingAtRandom = analysis.missingAtRandom().orElse(null);
    goodness = analysis.goodnessOfFit();
    round.flatMap(RoundResult::warning).ifPresent(warnings::add);
    if (header.getRowsSkipped() > 0) {
      warnings.add("Bad rows skipped: " + header.getRowsSkipped() + ".");
    }
    warnings.addAll(remarks);
    Function<Condition, Stream<Condition>> restated =
        warning -> round.isEmpty() ? Stream.of(warning) : round.get().restate(warning).stream();
    analysis.pooledWarnings().stream()
        .flatMap(restated)
        .map(Flags::sentence)
        .forEach(warnings::add);
    analysis.strataWarnings().stream()
        .flatMap(restated)
        .map(FitResult::sentence)
        .forEach(warnings::add);
    List<String> revealing =
        summaries.byKey().entrySet().stream()
            .filter(entry -> couldRevealAPerson(entry.getValue()))
            .map(entry -> entry.getKey().isEmpty() ? ALL_ROWS : entry.getKey())
            .collect(Collectors.toList());
    long smallGroups = mixed == null ? 0 : smallGroups(revealing);
    groupsArePeople = mixed != null && 2 * smallGroups > mixed.groups.size();
    if (revealing.contains(ALL_ROWS)) {
      warnings.add(
          "There are so few rows or subjects that "
              + StoredFit.FILE
              + " could reveal a person; mind that before you share it.");
    } else if (mixed != null) {
      warnOfSmallGroups(smallGroups);
    } else if (!revealing.isEmpty()) {
      warnings.add(
          "These strata are so small that their summaries could reveal a person: "
              + TextTable.list(revealing, NAMES_WIDTH)
              + ". Merge them before you share "
              + StoredFit.FILE
              + ".");
    }
  }

  /** Returns the distribution of a pooled coefficient's estimate over its standard error. */
  Reference reference(int row) {
    return mixed == null ? fit.reference() : mixed.reference(row);
  }

  /** Tells whether each pooled coefficient has degrees of freedom of its own. */
  boolean hasOwnDegrees() {
    return mixed != null && mixed.hasOwnDegrees();
  }

  /** A small group's effect says much about its rows, even where its summary is not kept. */
  private long smallGroups(List<String> revealing) {
    return Math.max(
        revealing.size(),
        hasCounts()
            ? 0
            : mixed.groups.values().stream().filter(group -> group.rows < FEW_ROWS).count());
  }

  private void warnOfSmallGroups(long small) {
    if (small > 0 && !groupsArePeople) {
      warnings.add(
          TextTable.count(small, "group is", "groups are")
              + " so small that "
              + StoredFit.FILE
              + " or "
              + Report.RANDOM
              + " could reveal a person; mind that before you share them.");
    }
  }

  /** A row of binomial counts stands for as many people as it has trials. */
  private boolean hasCounts() {
    return fit.family().countsTrials() && stored.header.getResponse().startsWith("cbind(");
  }

  private boolean couldRevealAPerson(Summary summary) {
    boolean counts = hasCounts() && summary.get(Total.SUBJECTS) == 0;
    double people = counts ? summary.get(Margin.SUM)[0] : summary.units();
    return people > 0 && people < Math.max(FEW_ROWS, summary.columns().size());
  }

  private static String sentence(Condition warning) {
    if (warning.kind() != StrataCondition.INESTIMABLE) {
      return Flags.sentence(warning);
    }
    return "These strata cannot estimate some terms on their own, and borrow from the others: "
        + TextTable.list((List<?>) warning.arguments().get(0), NAMES_WIDTH)
        + ". See the notes in strata.csv.";
  }

  /** Writes the output folder, then prints the tables and the warnings. */
  public void publish(double confidence, OutputFolder folder, Console console) throws IOException {
    StringWriter text = new StringWriter();
    round.ifPresent(own -> own.print(new PrintWriter(text)));
    FitPrinter.print(this, confidence, new PrintWriter(text));
    try (OutputStream out = folder.create(SUMMARY)) {
      out.write(text.toString().getBytes(StandardCharsets.UTF_8));
    }
    FitFiles.write(this, confidence, folder);
    try {
      byte[] page = Report.render(folder::open);
      try (OutputStream out = folder.create(Report.FILE)) {
        out.write(page);
      }
    } catch (RuntimeException e) {
      // A fit may have taken hours, and its other files are complete.
      console.warn(
          Report.FILE + " could not be drawn (" + e + "); the other files are not affected.");
    }
    folder.commit();
    console.out().print(text);
    console.out().flush();
    if (coefficients.size() > FitFiles.MAX_COVARIANCE) {
      console.note(
          "covariance.csv is left out, as there are more than "
              + FitFiles.MAX_COVARIANCE
              + " coefficients.");
    }
    warnings.forEach(warning -> console.warn(TextTable.printable(warning)));
  }

  /** Returns an option's first value, or null if it has none. */
  String option(String name) {
    return ModelRecords.option(stored.header, name).orElse(null);
  }
}
