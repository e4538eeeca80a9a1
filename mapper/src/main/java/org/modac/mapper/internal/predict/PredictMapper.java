package org.modac.mapper.internal.predict;

import java.io.IOException;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.mapreduce.Mapper;
import org.modac.formula.internal.encode.NewRow;
import org.modac.solver.internal.predict.Prediction;
import org.modac.tasks.internal.task.Parcel;
import org.modac.tasks.internal.task.TaskFailure;

/**
 * Emits the cells of one output row for each input row, under the input's key. The rows come and go
 * in batches, since Hadoop's work for a record costs as much as a prediction.
 */
public final class PredictMapper extends Mapper<IntWritable, List<NewRow>, IntWritable, Cells> {
  private static final Map<NewRow.Obstacle, PredictCounter> COUNTERS =
      Map.of(
          NewRow.Obstacle.MISSING_VALUE, PredictCounter.ROWS_MISSING_VALUE,
          NewRow.Obstacle.UNSEEN_LEVEL, PredictCounter.ROWS_UNSEEN_LEVEL,
          NewRow.Obstacle.UNSEEN_STRATUM, PredictCounter.ROWS_UNSEEN_STRATUM,
          NewRow.Obstacle.BAD_ROW, PredictCounter.ROWS_BAD);

  private static final String POPULATION =
      "predicted for the population, with random effects of zero";

  private final Map<PredictCounter, long[]> counts = new EnumMap<>(PredictCounter.class);
  private final Prediction prediction = new Prediction();
  private PredictSpec spec;
  private Cells cells;

  @Override
  public void run(Context context) throws IOException, InterruptedException {
    TaskFailure.guard(context, () -> super.run(context));
  }

  @Override
  protected void setup(Context context) throws IOException {
    spec = Parcel.receive(context.getConfiguration(), PredictSpec.class);
    cells = new Cells(spec.header());
  }

  @Override
  protected void map(IntWritable split, List<NewRow> rows, Context context)
      throws IOException, InterruptedException {
    cells.clear(rows.size());
    for (int i = 0; i < rows.size(); i++) {
      counts.computeIfAbsent(add(rows.get(i)), outcome -> new long[1])[0]++;
    }
    context.write(split, cells);
  }

  @Override
  protected void cleanup(Context context) {
    counts.forEach((outcome, count) -> context.getCounter(outcome).increment(count[0]));
  }

  private PredictCounter add(NewRow row) {
    for (String text : row.kept) {
      cells.add(text);
    }
    if (row.obstacle() != null) {
      return decline(COUNTERS.get(row.obstacle()), row.reason());
    }
    spec.predictor.predict(row.covariates, prediction);
    if (!Double.isFinite(prediction.link)) {
      return decline(PredictCounter.ROWS_BAD, "its values are too large");
    }
    cells.add(prediction.link);
    cells.add(prediction.mean);
    cells.add(prediction.linkError);
    cells.add(prediction.meanError);
    if (prediction.probabilities.length > 0) {
      cells.add(spec.predictor.classes().get(prediction.level));
      Arrays.stream(prediction.probabilities).forEach(cells::add);
    }
    switch (prediction.note) {
      case SEPARATED:
        return note(
            PredictCounter.ROWS_SEPARATED, "it depends on a term whose estimate is infinite");
      case UNDETERMINED:
        return note(
            PredictCounter.ROWS_UNDETERMINED,
            "it depends on an aliased term in a way that no fitted row did");
      case NEW_STRATUM:
        return note(PredictCounter.ROWS_NEW_STRATUM, "predicted at the means over strata");
      case NEW_GROUP:
        return note(PredictCounter.ROWS_NEW_GROUP, POPULATION);
      case NO_GROUP:
        return note(PredictCounter.ROWS_NO_GROUP, POPULATION);
      default:
        cells.add("");
        return PredictCounter.ROWS_PREDICTED;
    }
  }

  private PredictCounter decline(PredictCounter outcome, String reason) {
    for (int column = spec.kept.size(); column < cells.header.size() - 1; column++) {
      cells.add("");
    }
    return note(outcome, reason);
  }

  private PredictCounter note(PredictCounter outcome, String reason) {
    cells.add(outcome.words + ": " + reason);
    return outcome;
  }
}
