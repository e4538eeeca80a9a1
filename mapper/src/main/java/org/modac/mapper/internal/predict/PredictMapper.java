package org.modac.mapper.internal.predict;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.mapreduce.Counter;
import org.apache.hadoop.mapreduce.Mapper;
import org.modac.formula.internal.encode.NewRow;
import org.modac.solver.internal.predict.Prediction;
import org.modac.tasks.internal.task.Parcel;
import org.modac.tasks.internal.task.TaskFailure;

/**
 * Emits the header, then the cells of one output row for each input row, under the input's key. The
 * rows go in batches, since Hadoop's work for a record costs as much as a prediction.
 */
public final class PredictMapper
    extends Mapper<IntWritable, NewRow, IntWritable, List<List<Object>>> {
  private static final Map<NewRow.Obstacle, PredictCounter> COUNTERS =
      Map.of(
          NewRow.Obstacle.MISSING_VALUE, PredictCounter.ROWS_MISSING_VALUE,
          NewRow.Obstacle.UNSEEN_LEVEL, PredictCounter.ROWS_UNSEEN_LEVEL,
          NewRow.Obstacle.UNSEEN_STRATUM, PredictCounter.ROWS_UNSEEN_STRATUM,
          NewRow.Obstacle.BAD_ROW, PredictCounter.ROWS_BAD);

  private static final String POPULATION =
      "predicted for the population, with random effects of zero";

  private static final int BATCH = 128;

  private final Map<PredictCounter, Counter> counts = new EnumMap<>(PredictCounter.class);
  private List<List<Object>> batch = new ArrayList<>();
  private IntWritable key;
  private PredictSpec spec;
  private int width;

  @Override
  public void run(Context context) throws IOException, InterruptedException {
    TaskFailure.guard(context, () -> super.run(context));
  }

  @Override
  protected void setup(Context context) throws IOException {
    spec = Parcel.receive(context.getConfiguration(), PredictSpec.class);
  }

  @Override
  protected void map(IntWritable split, NewRow row, Context context)
      throws IOException, InterruptedException {
    if (width == 0) {
      width = spec.header().size();
      key = new IntWritable(split.get());
      batch.add(spec.header());
    }
    List<Object> cells = new ArrayList<>(width);
    row.kept.forEach(text -> cells.add(text.isEmpty() ? null : text));
    PredictCounter outcome =
        row.covariates == null
            ? decline(COUNTERS.get(row.obstacle), row.reason, cells)
            : fill(spec.predictor.predict(row.covariates), cells);
    counts.computeIfAbsent(outcome, context::getCounter).increment(1);
    batch.add(cells);
    if (batch.size() == BATCH) {
      emit(context);
    }
  }

  @Override
  protected void cleanup(Context context) throws IOException, InterruptedException {
    if (!batch.isEmpty()) {
      emit(context);
    }
  }

  private void emit(Context context) throws IOException, InterruptedException {
    List<List<Object>> full = batch;
    batch = new ArrayList<>(BATCH);
    context.write(key, full);
  }

  private PredictCounter fill(Prediction prediction, List<Object> cells) {
    if (!Double.isFinite(prediction.link)) {
      return decline(PredictCounter.ROWS_BAD, "its values are too large", cells);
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
            PredictCounter.ROWS_SEPARATED,
            "it depends on a term whose estimate is infinite",
            cells);
      case UNDETERMINED:
        return note(
            PredictCounter.ROWS_UNDETERMINED,
            "it depends on an aliased term in a way that no fitted row did",
            cells);
      case NEW_STRATUM:
        return note(PredictCounter.ROWS_NEW_STRATUM, "predicted at the means over strata", cells);
      case NEW_GROUP:
        return note(PredictCounter.ROWS_NEW_GROUP, POPULATION, cells);
      case NO_GROUP:
        return note(PredictCounter.ROWS_NO_GROUP, POPULATION, cells);
      default:
        cells.add(null);
        return PredictCounter.ROWS_PREDICTED;
    }
  }

  private PredictCounter decline(PredictCounter outcome, String reason, List<Object> cells) {
    cells.addAll(Collections.nCopies(width - 1 - cells.size(), null));
    return note(outcome, reason, cells);
  }

  private static PredictCounter note(PredictCounter outcome, String reason, List<Object> cells) {
    cells.add(outcome.words + ": " + reason);
    return outcome;
  }
}
