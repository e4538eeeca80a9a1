package org.modac.driver.internal.result;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.commons.codec.digest.DigestUtils;
import org.modac.avro.internal.convert.ModelRecords;
import org.modac.avro.internal.records.FitRecord;
import org.modac.avro.internal.records.SourceRecord;
import org.modac.avro.internal.records.TallyRecord;
import org.modac.driver.internal.pass.TablePasses;
import org.modac.formula.internal.encode.Encoding;
import org.modac.solver.internal.block.Shear;
import org.modac.solver.internal.summary.Margin;
import org.modac.solver.internal.summary.Summary;

/** Records where a fit's summaries came from. */
public final class Headers {
  private Headers() {}

  /** Returns the header of a fit of rows, which is written to a folder of the given name. */
  public static FitRecord.Builder ofRows(TablePasses passes, Summary pooled, String name) {
    Encoding encoding = passes.encoding();
    return FitRecord.newBuilder()
        .setResponse(encoding.responseLabel())
        .setResponseLevels(encoding.responseLevels())
        .setIntercept(encoding.design().hasIntercept())
        .setTerms(ModelRecords.termsOf(encoding.design()))
        .setRandom(ModelRecords.randomOf(encoding.design()))
        .setBases(ModelRecords.basesOf(encoding.design()))
        .setColumnTypes(encoding.columnTypes())
        .setRowsMissing(passes.tally().getMissing())
        .setRowsSkipped(passes.tally().getSkipped())
        .setRowsExcluded(passes.tally().getExcluded())
        .setPasses(passes.count())
        .setSources(
            List.of(new SourceRecord(name, passes.stamp().digest(), contentDigest(pooled))));
  }

  /**
   * Returns a warning for each example of a skipped row. They quote values, so no summary keeps
   * them.
   */
  public static List<String> skipped(TallyRecord tally) {
    return tally.getExamples().stream()
        .map(example -> "Skipped: " + example)
        .collect(Collectors.toList());
  }

  /** Rounds the moments, so that the same rows give the same digest however they were split. */
  private static String contentDigest(Summary summary) {
    Map<String, String> parts = new TreeMap<>();
    Shear.without(summary.means())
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
}
