package org.modac.formula.internal.encode;

import java.util.Arrays;
import java.util.Collections;
import java.util.function.DoubleSupplier;
import org.modac.solver.internal.block.Labels;
import org.modac.solver.internal.block.Visits;

/** Collects each row's subject and time. */
final class VisitBuffer {
  private final LabelCodes subjects;
  private final DoubleSupplier time;
  private int[] codes = new int[0];
  private double[] times = new double[0];

  VisitBuffer(Encoding encoding, CurrentRow row) {
    subjects = row.labels(encoding.cluster().orElseThrow());
    time = encoding.time().map(name -> timeOf(name, row)).orElse(() -> 0);
  }

  /** Labels that the user ordered count as 1, 2, 3 and so on. */
  private static DoubleSupplier timeOf(String name, CurrentRow row) {
    LabelCodes labels = row.labels(name);
    if (labels != null && !labels.column.given.isEmpty()) {
      return () -> labels.column.given.indexOf(labels.level()) + 1;
    }
    int field = row.numberField(name);
    return () -> row.numbers[field];
  }

  void grow(int capacity) {
    codes = Arrays.copyOf(codes, capacity);
    times = Arrays.copyOf(times, capacity);
  }

  void read(int at) {
    codes[at] = subjects.code();
    times[at] = time.getAsDouble();
  }

  Visits visits() {
    return new Visits(new Labels(Collections.unmodifiableList(subjects.levels()), codes), times);
  }
}
