package org.modac.solver.internal.repeated;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.modac.solver.internal.block.Visits;
import org.modac.solver.internal.summary.Summary;

/** The distinct times of all rows. As in geepack, a visit's number is its rank among them. */
final class Schedule implements Serializable {
  private static final long serialVersionUID = 1L;

  /** With more distinct times than this there is no schedule. */
  static final int MAX_VISITS = 1000;

  /** The most visits of an unstructured correlation, or of a pattern. */
  static final int MAX_PATTERN = 60;

  private static final String KEY = "visit ";

  private final double[] times;

  private Schedule(double[] times) {
    this.times = times;
  }

  /**
   * Returns the schedule that a summary records; an empty one if it records none.
   *
   * @throws ConditionException if the model needs a short one
   */
  static Schedule of(Summary summary, Marginal model) {
    double[] times =
        summary.extras().keySet().stream()
            .filter(key -> key.startsWith(KEY))
            .mapToDouble(key -> Double.parseDouble(key.substring(KEY.length())))
            .sorted()
            .toArray();
    if (times.length > MAX_PATTERN
        && (model.structure == Structure.UNSTRUCTURED || model.times == Marginal.Times.PATTERNS)) {
      throw (model.times == Marginal.Times.PATTERNS
              ? RepeatedCondition.TOO_MANY_VISITS_FOR_PATTERNS
              : RepeatedCondition.TOO_MANY_VISITS_FOR_UNSTRUCTURED)
          .refusal(MAX_PATTERN);
    }
    return new Schedule(times.length > MAX_VISITS ? new double[0] : times);
  }

  static void record(Summary summary, double time) {
    summary.extras().put(KEY + time, new double[0]);
  }

  void recordIn(Summary summary) {
    Arrays.stream(times).forEach(time -> record(summary, time));
  }

  int size() {
    return times.length;
  }

  List<Double> times() {
    return Arrays.stream(times).boxed().collect(Collectors.toList());
  }

  double time(int visit) {
    return times[visit];
  }

  int visitAt(double time) {
    return Arrays.binarySearch(times, time + 0.0);
  }

  /** Returns the visit of each of a subject's rows; without a schedule, 0, 1, 2 and so on. */
  int[] visitsOf(Visits rows, int first, int end) {
    int[] visits = new int[end - first];
    Arrays.setAll(visits, i -> times.length == 0 ? i : visitAt(rows.times[first + i]));
    return visits;
  }
}
