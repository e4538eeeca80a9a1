package org.modac.table.internal.input;

import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.modac.table.internal.rows.Catalog;
import org.modac.table.internal.rows.Field;
import org.modac.table.internal.rows.ReadOptions;
import org.modac.table.internal.rows.Rows;

/** Prints how many MB of a file one thread reads per CPU second. Arguments: files. */
public final class ScanBenchmark {
  private ScanBenchmark() {}

  public static void main(String[] files) throws IOException {
    ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    for (String file : files) {
      Table table = Reading.open(ReadOptions.withDefaults(), new File(file));
      List<Field> fields =
          table.columns().stream()
              .map(
                  column ->
                      new Field(
                          column,
                          table.type(column) == Catalog.Type.NUMBER
                              ? Field.Use.NUMBER
                              : Field.Use.LABEL))
              .collect(Collectors.toList());
      TableSplit split = table.splits(Long.MAX_VALUE).get(0);
      for (int round = 0; round < 4; round++) {
        long start = threads.getCurrentThreadCpuTime();
        long count = countRows(split, fields);
        double speed = 1e3 * table.bytes() / (threads.getCurrentThreadCpuTime() - start);
        System.out.printf(Locale.ROOT, "%s: %d rows, %.0f MB per CPU second%n", file, count, speed);
      }
    }
  }

  private static long countRows(TableSplit split, List<Field> fields) throws IOException {
    double[] numbers = new double[fields.size()];
    int[] labels = new int[fields.size()];
    long count = 0;
    try (Rows rows = split.open(Reading.CONFIGURATION, fields)) {
      while (rows.next(numbers, labels)) {
        count++;
      }
    }
    return count;
  }
}
