package org.modac.driver.internal.result;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.commons.codec.digest.DigestUtils;
import org.modac.avro.internal.convert.DesignRecords;
import org.modac.avro.internal.records.FitRecord;
import org.modac.avro.internal.records.SourceRecord;
import org.modac.avro.internal.records.TallyRecord;
import org.modac.avro.internal.store.StoredFit;
import org.modac.driver.internal.pass.TablePasses;
import org.modac.mapper.internal.encode.Encoding;
import org.modac.solver.internal.fit.PooledFit;
import org.modac.solver.internal.inference.Coefficient;
import org.modac.solver.internal.summary.Margin;
import org.modac.solver.internal.summary.Summaries;
import org.modac.solver.internal.summary.Summary;

/** A pooled fit with the record of how it was made. */
public final class FitResult {
  public final PooledFit fit;
  public final List<Coefficient> coefficients;
  public final StoredFit stored;
  public final long blocks;
  public final int passes;
  public final List<String> warnings;

  /** Creates a result, and completes the header with what the fit found. */
  public FitResult(
      PooledFit fit, FitRecord.Builder header, long blocks, int passes, List<String> warnings) {
    this.fit = fit;
    this.blocks = blocks;
    this.passes = passes;
    coefficients = fit.coefficients();
    this.warnings = new ArrayList<>(warnings);
    this.warnings.addAll(fit.warnings());
    Summaries summaries = new Summaries();
    summaries.add(Summaries.POOLED, fit.summary());
    Map<String, Double> estimates = new LinkedHashMap<>();
    coefficients.forEach(coefficient -> estimates.put(coefficient.term, coefficient.estimate));
    header
        .setFormatVersion(StoredFit.FORMAT_VERSION)
        .setSummaries(summaries.byKey().size())
        .setCoefficients(estimates)
        .setConverged(fit.course().converged)
        .setSeparated(
            coefficients.stream()
                .filter(row -> row.note == Coefficient.Note.SEPARATED)
                .map(row -> row.term)
                .collect(Collectors.toList()));
    stored = new StoredFit(header.build(), summaries);
  }

  /** Returns the result of passes over rows, which is written to a folder of the given name. */
  public static FitResult ofRows(
      PooledFit fit,
      TablePasses passes,
      long blocks,
      Map<String, List<String>> options,
      String name) {
    Encoding encoding = passes.encoding();
    TallyRecord tally = passes.tally();
    FitRecord.Builder header =
        FitRecord.newBuilder()
            .setOptions(options)
            .setResponse(encoding.responseLabel())
            .setResponseLevels(encoding.responseLevels())
            .setIntercept(encoding.design().hasIntercept())
            .setTerms(DesignRecords.termsOf(encoding.design()))
            .setRowsMissing(tally.getMissing())
            .setRowsSkipped(tally.getSkipped())
            .setSources(
                List.of(
                    new SourceRecord(name, passes.stamp().digest(), contentDigest(fit.summary()))));
    List<String> warnings = new ArrayList<>();
    if (tally.getSkipped() > 0) {
      warnings.add("Bad rows skipped: " + tally.getSkipped() + ".");
    }
    tally.getExamples().forEach(example -> warnings.add("Skipped: " + example));
    return new FitResult(fit, header, blocks, passes.count(), warnings);
  }

  /** Rounds the moments, so that the same rows give the same digest however they were split. */
  private static String contentDigest(Summary summary) {
    Map<String, String> parts = new TreeMap<>();
    summary
        .means()
        .forEach((quantity, mean) -> parts.put(quantity, Float.toString(mean.floatValue())));
    for (int j = 0; j < summary.columns().size(); j++) {
      parts.put(summary.columns().get(j).toString(), Double.toString(summary.get(Margin.ROWS)[j]));
    }
    return DigestUtils.sha256Hex(
        parts
            + Arrays.stream(summary.responseSums())
                .mapToObj(sum -> Float.toString((float) sum))
                .collect(Collectors.joining(",")));
  }

  /** Returns an option's first value, or null if it has none. */
  public String option(String name) {
    List<String> values = stored.header.getOptions().get(name);
    return values == null ? null : values.get(0);
  }
}
