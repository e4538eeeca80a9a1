package org.modac.driver.internal.predict;

import java.util.Arrays;
import java.util.stream.Collectors;
import org.apache.hadoop.mapreduce.Counters;
import org.modac.driver.internal.console.Console;
import org.modac.mapper.internal.predict.PredictCounter;

/** What became of the rows of a prediction job. */
public final class Tally {
  private final Counters counters;

  Tally(Counters counters) {
    this.counters = counters;
  }

  /** Prints the counts, and warns of the rows that have a note. */
  public void print(String model, Console console) {
    PredictCounter[] doubtful = {PredictCounter.ROWS_SEPARATED, PredictCounter.ROWS_UNDETERMINED};
    PredictCounter[] empty = {
      PredictCounter.ROWS_MISSING_VALUE,
      PredictCounter.ROWS_UNSEEN_LEVEL,
      PredictCounter.ROWS_UNSEEN_STRATUM,
      PredictCounter.ROWS_BAD
    };
    PredictCounter[] population = {PredictCounter.ROWS_NEW_GROUP, PredictCounter.ROWS_NO_GROUP};
    long predicted =
        sum(PredictCounter.ROWS_PREDICTED, PredictCounter.ROWS_NEW_STRATUM)
            + sum(population)
            + sum(doubtful);
    console
        .out()
        .println(
            "Predicted "
                + predicted
                + " of "
                + (predicted + sum(empty))
                + " rows from the "
                + model
                + ".");
    if (sum(empty) > 0) {
      console.warn("Rows with an empty prediction: " + list(empty));
    }
    if (sum(PredictCounter.ROWS_NEW_STRATUM) > 0) {
      console.warn(
          "Rows predicted at the means over strata: " + list(PredictCounter.ROWS_NEW_STRATUM));
    }
    if (sum(population) > 0) {
      console.warn(
          "Rows predicted for the population, with errors that include the variation between groups: "
              + list(population));
    }
    if (sum(doubtful) > 0) {
      console.warn("Rows whose prediction the fitted rows do not settle: " + list(doubtful));
    }
  }

  private long sum(PredictCounter... kinds) {
    return Arrays.stream(kinds).mapToLong(kind -> counters.findCounter(kind).getValue()).sum();
  }

  private String list(PredictCounter... kinds) {
    return Arrays.stream(kinds)
        .filter(kind -> sum(kind) > 0)
        .map(kind -> kind.words + " " + sum(kind))
        .collect(Collectors.joining(", ", sum(kinds) + " (", "); see the note column."));
  }
}
