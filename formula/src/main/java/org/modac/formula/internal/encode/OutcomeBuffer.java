package org.modac.formula.internal.encode;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.modac.formula.internal.syntax.Expression;
import org.modac.solver.internal.block.Outcomes;

/** Checks and collects each row's response, weight and offset. */
final class OutcomeBuffer {
  private final CurrentRow row;
  private final Response source;
  private final LabelCodes labels;
  private final DoubleSupplier[] parts;
  private final DoubleSupplier[] offsets;
  private final DoubleSupplier time;
  private final DoubleSupplier start;
  private final BaselineBuffer baselines;
  private final String weightName;
  private final int weightField;

  private double[] response = new double[0];
  private double[] weight = new double[0];
  private double[] offset = new double[0];
  private final String frequencyName;
  private final int frequencyField;
  private double[] trials;
  private double[] frequency;
  private double[] entry;

  OutcomeBuffer(Encoding encoding, CurrentRow row) {
    this.row = row;
    source = encoding.response();
    boolean labelled =
        source.shape == Response.Shape.TWO_LABELS || source.shape == Response.Shape.ORDERED;
    time = source.time == null ? null : Arithmetic.finite(source.time, row);
    start = source.entry == null ? null : Arithmetic.finite(source.entry, row);
    entry = start == null ? null : new double[0];
    baselines =
        encoding.baselines().isEmpty() ? null : new BaselineBuffer(encoding.baselines(), row);
    boolean counted = source.shape == Response.Shape.COUNTS;
    labels = labelled ? row.labels(source.expression.text()) : null;
    parts =
        labelled
            ? null
            : compile(counted ? source.expression.operands() : List.of(source.expression));
    trials = counted || time != null ? new double[0] : null;
    offsets = compile(encoding.offsets());
    frequencyName = encoding.frequency().orElse("");
    frequencyField = encoding.frequency().map(row::numberField).orElse(-1);
    frequency = frequencyField < 0 ? null : new double[0];
    weightName = encoding.weights().orElse("");
    weightField = encoding.weights().map(row::numberField).orElse(-1);
  }

  private DoubleSupplier[] compile(List<Expression> expressions) {
    return expressions.stream()
        .map(expression -> Arithmetic.finite(expression, row))
        .toArray(DoubleSupplier[]::new);
  }

  int bytesPerRow() {
    return Double.BYTES * (int) outcomes().arrays().stream().filter(Objects::nonNull).count();
  }

  void grow(int capacity) {
    response = Arrays.copyOf(response, capacity);
    weight = Arrays.copyOf(weight, capacity);
    offset = Arrays.copyOf(offset, capacity);
    if (frequency != null) {
      frequency = Arrays.copyOf(frequency, capacity);
    }
    if (entry != null) {
      entry = Arrays.copyOf(entry, capacity);
    }
    if (baselines != null) {
      baselines.grow(capacity);
    }
    if (trials != null) {
      trials = Arrays.copyOf(trials, capacity);
    }
  }

  void read(int at) {
    weight[at] = weightField < 0 ? 1 : row.numbers[weightField];
    if (weight[at] < 0) {
      throw row.reject(
          "the weight " + weightName + " is " + CurrentRow.show(weight[at]) + ", which is negative",
          "make it zero or more");
    }
    if (frequency != null) {
      frequency[at] = row.numbers[frequencyField];
      if (frequency[at] < 0 || frequency[at] != Math.rint(frequency[at])) {
        throw row.reject(
            "the frequency "
                + frequencyName
                + " is "
                + CurrentRow.show(frequency[at])
                + ", which is no count of rows",
            "give fractions to --weights");
      }
      weight[at] *= frequency[at];
    }
    if (time != null) {
      trials[at] = time.getAsDouble();
    }
    if (start != null) {
      entry[at] = start.getAsDouble();
    }
    if (baselines != null) {
      baselines.read(at);
    }
    if (labels != null) {
      response[at] = event();
    } else if (source.shape == Response.Shape.COUNTS) {
      double successes = count(0);
      trials[at] = successes + count(1);
      response[at] = trials[at] == 0 ? 0 : successes / trials[at];
      weight[at] *= trials[at];
    } else {
      response[at] = number();
    }
    offset[at] = 0;
    for (DoubleSupplier part : offsets) {
      offset[at] += part.getAsDouble();
    }
    if (!Double.isFinite(weight[at]) || !Double.isFinite(offset[at])) {
      throw row.reject(
          "the sum of the counts or of the offsets is too large", "correct the values");
    }
  }

  Outcomes outcomes() {
    return new Outcomes(response, weight, offset, trials)
        .withFrequency(frequency)
        .withEntry(entry)
        .withBaselines(baselines == null ? null : baselines.labels());
  }

  private double number() {
    double value = parts[0].getAsDouble();
    String objection = source.rule.objection(value);
    if (objection != null) {
      throw row.reject(
          describe(source.expression, value) + ", which " + objection,
          "correct the value, choose a family other than " + source.rule.name());
    }
    return value;
  }

  private double count(int part) {
    double count = parts[part].getAsDouble();
    if (count < 0) {
      throw row.reject(
          describe(source.expression.operand(part), count) + ", which is negative",
          "give cbind() the counts of successes and of failures");
    }
    return count;
  }

  private int event() {
    int event = source.levels.indexOf(labels.level());
    if (event < 0 && source.shape == Response.Shape.ORDERED) {
      throw row.reject(
          labels.column.name + " is '" + labels.level() + "', which is not a number",
          "correct the value");
    }
    if (event < 0 && time != null) {
      throw row.refuse(
          "the status "
              + labels.column.name
              + " is '"
              + labels.level()
              + "' as well as "
              + String.join(" and ", source.levels)
              + "; say which is the event with a condition, as in Surv(time, status == 2)");
    }
    if (event < 0) {
      // A third label is never skipped as a bad row: the order of the rows would then decide which
      // two labels are kept.
      throw row.refuse(
          Response.tooManyLabels(
              labels.column.name,
              Stream.concat(source.levels.stream(), Stream.of(labels.level()))
                  .collect(Collectors.toList())));
    }
    return event;
  }

  private String describe(Expression expression, double value) {
    return expression + " is " + CurrentRow.show(value) + row.where(expression);
  }
}
