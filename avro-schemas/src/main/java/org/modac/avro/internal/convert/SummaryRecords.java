package org.modac.avro.internal.convert;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.modac.avro.internal.records.ColumnRecord;
import org.modac.avro.internal.records.QuadraticRecord;
import org.modac.avro.internal.records.SummaryRecord;
import org.modac.solver.internal.design.Column;
import org.modac.solver.internal.estimate.Quadratic;
import org.modac.solver.internal.summary.Margin;
import org.modac.solver.internal.summary.Summary;
import org.modac.solver.internal.summary.Total;

/** Converts summaries to and from Avro. The names of margins and totals are part of the format. */
public final class SummaryRecords {
  private SummaryRecords() {}

  public static SummaryRecord toRecord(String stratum, Summary summary) {
    List<ColumnRecord> columns = new ArrayList<>();
    summary
        .columns()
        .forEach(
            column ->
                columns.add(
                    new ColumnRecord(column.quantity(), column.factors(), column.levels())));
    Map<String, List<Double>> margins = new TreeMap<>();
    for (Margin margin : Margin.values()) {
      if (Arrays.stream(summary.get(margin)).anyMatch(value -> value != 0)) {
        margins.put(key(margin), boxed(summary.get(margin)));
      }
    }
    Map<String, Double> totals = new TreeMap<>();
    for (Total total : Total.values()) {
      if (summary.get(total) != 0) {
        totals.put(key(total), summary.get(total));
      }
    }
    Map<String, List<Double>> extras = new TreeMap<>();
    summary.extras().forEach((name, values) -> extras.put(name, boxed(values)));
    return new SummaryRecord(
        stratum,
        columns,
        new TreeMap<>(summary.origins()),
        margins,
        totals,
        boxed(summary.responseSums()),
        extras,
        Triangles.toRecord(summary.information()),
        summary.meat() == null ? null : Triangles.toRecord(summary.meat()));
  }

  /**
   * Returns the summary in a record.
   *
   * @throws IllegalArgumentException if the record's parts do not fit together
   */
  public static Summary fromRecord(SummaryRecord record) {
    List<Column> columns = new ArrayList<>();
    record
        .getColumns()
        .forEach(
            column ->
                columns.add(
                    new Column(column.getQuantity(), column.getFactors(), column.getLevels())));
    int size = columns.size();
    Summary summary =
        new Summary(
            columns,
            record.getOrigins(),
            Triangles.fromRecord(record.getInformation(), size),
            record.getMeat() == null ? null : Triangles.fromRecord(record.getMeat(), size));
    for (Margin margin : Margin.values()) {
      List<Double> values = record.getMargins().get(key(margin));
      if (values != null) {
        if (values.size() != size) {
          throw new IllegalArgumentException(
              "the vector " + key(margin) + " does not have one entry per column");
        }
        summary.set(margin, unboxed(values));
      }
    }
    for (Total total : Total.values()) {
      summary.set(total, record.getTotals().getOrDefault(key(total), 0.0));
    }
    record.getExtras().forEach((name, values) -> summary.extras().put(name, unboxed(values)));
    summary.setResponseSums(unboxed(record.getResponseSums()));
    return summary;
  }

  public static QuadraticRecord toRecord(Quadratic quadratic) {
    return new QuadraticRecord(
        boxed(quadratic.point),
        boxed(quadratic.score),
        Triangles.toRecord(quadratic.information),
        quadratic.deviance);
  }

  public static Quadratic fromRecord(QuadraticRecord record) {
    return new Quadratic(
        unboxed(record.getPoint()),
        unboxed(record.getScore()),
        Triangles.fromRecord(record.getInformation(), record.getPoint().size()),
        null,
        record.getDeviance());
  }

  static String key(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  static List<Double> boxed(double[] values) {
    return Arrays.stream(values).boxed().collect(Collectors.toList());
  }

  static double[] unboxed(List<Double> values) {
    return values.stream().mapToDouble(Double::doubleValue).toArray();
  }
}
