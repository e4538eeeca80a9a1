package org.modac.reducer.internal.combine;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.apache.avro.hadoop.io.AvroSerialization;
import org.apache.avro.mapred.AvroKey;
import org.apache.avro.mapred.AvroValue;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.mrunit.mapreduce.ReduceDriver;
import org.junit.Test;
import org.modac.avro.internal.convert.SummaryRecords;
import org.modac.avro.internal.records.PassRecord;
import org.modac.avro.internal.records.TallyRecord;
import org.modac.solver.internal.block.BlockMatrix;
import org.modac.solver.internal.design.Design;
import org.modac.solver.internal.design.ModelColumns;
import org.modac.solver.internal.design.Term;
import org.modac.solver.internal.design.Variable;
import org.modac.solver.internal.estimate.Solution;
import org.modac.solver.internal.memory.Frame;
import org.modac.solver.internal.model.Families;
import org.modac.solver.internal.summary.BlockSummary;
import org.modac.solver.internal.summary.Summary;
import org.modac.tasks.internal.task.SummaryKey;

public class CombineReducerTest {
  private static AvroValue<PassRecord> block(double[] y, double[] x) {
    Frame rows = new Frame(y).number("x", x);
    Summary summary =
        BlockSummary.at(
            BlockMatrix.of(rows.block(0, y.length), Map.of()),
            Families.named("gaussian"),
            new double[] {y[0], x[0]},
            BlockSummary.Covariance.MODEL);
    return new AvroValue<>(new PassRecord(SummaryRecords.toRecord("", summary), null));
  }

  private static AvroValue<PassRecord> tally(long read, long seam, String... examples) {
    return new AvroValue<>(
        new PassRecord(
            null, new TallyRecord(read, 1L, (long) examples.length, List.of(examples), seam)));
  }

  @Test
  public void blocksWithTheirOwnOriginsAndPointsAddUpToLeastSquares() throws IOException {
    ReduceDriver<SummaryKey, AvroValue<PassRecord>, AvroKey<PassRecord>, NullWritable> driver =
        ReduceDriver.newReduceDriver(new CombineReducer());
    Configuration conf = driver.getConfiguration();
    AvroSerialization.addToConfiguration(conf);
    AvroSerialization.setKeyWriterSchema(conf, PassRecord.getClassSchema());
    AvroSerialization.setValueWriterSchema(conf, PassRecord.getClassSchema());
    // The second block has fewer rows than columns.
    driver.withInput(
        new SummaryKey("", 0, 0),
        List.of(
            block(new double[] {1, 2, 4, 3}, new double[] {0, 1, 2, 3}),
            tally(9, 42, "a", "b", "c", "d"),
            block(new double[] {5}, new double[] {4}),
            tally(4, -42, "e", "f")));
    var output = driver.run();
    assertEquals(1, output.size());
    PassRecord sum = output.get(0).getFirst().datum();
    assertEquals(
        new TallyRecord(13L, 2L, 6L, List.of("a", "b", "c", "d", "e"), 0L), sum.getTally());

    Summary summary = SummaryRecords.fromRecord(sum.getSummary());
    Design design = new Design(true, List.of(Term.of(Variable.number("x"))));
    Solution solution =
        Solution.of(ModelColumns.of(design, summary.columns()), summary, j -> false);
    // Sxy/Sxx = 9/10, and Syy − Sxy²/Sxx = 10 − 8.1.
    assertArrayEquals(new double[] {1.2, 0.9}, solution.basis().report(solution.estimate()), 1e-12);
    assertEquals(1.9, solution.deviance(), 1e-12);
  }

  @Test
  public void keysOrderByStratumThenByPlaceInTheInput() {
    List<SummaryKey> sorted =
        List.of(
            new SummaryKey("", 9, 0),
            new SummaryKey("a", 2, 5),
            new SummaryKey("a", 10, 0),
            new SummaryKey("a", 10, 1));
    List<SummaryKey> arrived = new ArrayList<>(sorted);
    Collections.reverse(arrived);
    Collections.sort(arrived);
    assertEquals(sorted, arrived);
  }
}
