package org.modac.reducer.internal.combine;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertNotNull;
import static org.junit.Assert.assertNull;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.avro.hadoop.io.AvroSerialization;
import org.apache.avro.mapred.AvroKey;
import org.apache.avro.mapred.AvroValue;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.mrunit.mapreduce.ReduceDriver;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;
import org.modac.avro.internal.convert.EstimateRecords;
import org.modac.avro.internal.convert.SummaryRecords;
import org.modac.avro.internal.records.PassRecord;
import org.modac.avro.internal.records.TallyRecord;
import org.modac.solver.internal.block.BlockMatrix;
import org.modac.solver.internal.design.Column;
import org.modac.solver.internal.design.Design;
import org.modac.solver.internal.design.ModelColumns;
import org.modac.solver.internal.design.Term;
import org.modac.solver.internal.design.Variable;
import org.modac.solver.internal.estimate.Solution;
import org.modac.solver.internal.fit.FitOptions;
import org.modac.solver.internal.fit.Fitter;
import org.modac.solver.internal.fit.Refine;
import org.modac.solver.internal.lasso.LassoOptions;
import org.modac.solver.internal.linalg.Symmetric;
import org.modac.solver.internal.memory.Frame;
import org.modac.solver.internal.model.Families;
import org.modac.solver.internal.pass.PassPlan;
import org.modac.solver.internal.summary.BlockSummary;
import org.modac.solver.internal.summary.BlockSummary.Covariance;
import org.modac.solver.internal.summary.PassEstimate;
import org.modac.solver.internal.summary.Point;
import org.modac.solver.internal.summary.Summary;
import org.modac.tasks.internal.task.CombineSpec;
import org.modac.tasks.internal.task.Parcel;
import org.modac.tasks.internal.task.SummaryKey;

/** The expected values come from R, by combine/make.R among the test resources. */
public class CombineReducerTest {
  private static final double TOLERANCE = 1e-10;
  private static final Design DESIGN =
      new Design(true, List.of(Term.of(Variable.number("x")), Term.of(Variable.factor("g"))));
  private static final List<Column> COLUMNS_OF_R =
      List.of(
          Column.CONSTANT,
          new Column("x", List.of(), List.of()),
          new Column("", List.of("g"), List.of("b")),
          new Column("", List.of("g"), List.of("c")));

  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  private static final class FirstPassSpec implements CombineSpec {
    private static final long serialVersionUID = 1L;
    private final PassPlan plan;

    FirstPassSpec(String family) {
      plan =
          Fitter.firstPass(
              new FitOptions(
                  Families.named(family),
                  LassoOptions.withDefaults(),
                  Covariance.MODEL,
                  Refine.AUTO));
    }

    @Override
    public Optional<PassEstimate> solve(Summary pooled) {
      return plan.solve(DESIGN, pooled);
    }
  }

  /** Returns the other fields of the lines that begin with a key. */
  private static List<List<String>> lines(String file, String key) throws IOException {
    try (InputStream in = CombineReducerTest.class.getResourceAsStream("/combine/" + file)) {
      return new String(in.readAllBytes(), UTF_8)
          .lines()
          .filter(line -> line.startsWith(key + ","))
          .map(line -> List.of(line.substring(key.length() + 1).split(",", -1)))
          .collect(Collectors.toList());
    }
  }

  private static double[] fromR(String name) throws IOException {
    return lines("expected.csv", name).get(0).stream().mapToDouble(Double::parseDouble).toArray();
  }

  private static double[] numbers(List<List<String>> rows, int field) {
    return rows.stream().mapToDouble(row -> Double.parseDouble(row.get(field))).toArray();
  }

  /** Summarises a block about its own origin, at the coefficients that R gave it. */
  private static Summary block(int k, String family) throws IOException {
    List<List<String>> rows = lines("rows.csv", String.valueOf(k));
    Frame frame =
        new Frame(numbers(rows, family.equals("gaussian") ? 2 : 3))
            .number("x", numbers(rows, 0))
            .factor("g", rows.stream().map(row -> row.get(1)).toArray(String[]::new));
    BlockMatrix matrix = BlockMatrix.of(frame.block(0, rows.size()), Map.of());
    double[] b = fromR("block" + k);
    b[0] += b[1] * matrix.origins().get("x");
    double[] point = new Point(matrix.origins(), COLUMNS_OF_R, b).over(matrix.columns());
    return BlockSummary.at(matrix, Families.named(family), point, Covariance.MODEL);
  }

  private static AvroValue<PassRecord> value(Summary summary) {
    return new AvroValue<>(new PassRecord(SummaryRecords.toRecord("", summary), null, null));
  }

  private static List<AvroValue<PassRecord>> blocks(String family) throws IOException {
    List<AvroValue<PassRecord>> values = new ArrayList<>();
    for (int k = 1; k <= 3; k++) {
      values.add(value(block(k, family)));
    }
    return values;
  }

  private static AvroValue<PassRecord> tally(long read, long checksum, String... examples) {
    return new AvroValue<>(
        new PassRecord(
            null,
            new TallyRecord(read, 1L, (long) examples.length, List.of(examples), checksum, 0L),
            null));
  }

  private PassRecord reduce(String family, String stratum, List<AvroValue<PassRecord>> values)
      throws IOException {
    ReduceDriver<SummaryKey, AvroValue<PassRecord>, AvroKey<PassRecord>, NullWritable> driver =
        ReduceDriver.newReduceDriver(new CombineReducer());
    Configuration conf = driver.getConfiguration();
    AvroSerialization.addToConfiguration(conf);
    AvroSerialization.setKeyWriterSchema(conf, PassRecord.getClassSchema());
    AvroSerialization.setValueWriterSchema(conf, PassRecord.getClassSchema());
    Parcel.send(
        conf, new Path(folder.getRoot().toURI().resolve("spec")), new FirstPassSpec(family));
    var output = driver.withInput(new SummaryKey(stratum, 0, 0), values).run();
    assertEquals(1, output.size());
    return output.get(0).getFirst().datum();
  }

  private static Solution restore(PassRecord record) {
    Summary sum = SummaryRecords.fromRecord(record.getSummary());
    return Solution.restore(
        ModelColumns.of(DESIGN, sum.columns()),
        sum,
        EstimateRecords.fromRecord(record.getEstimate()));
  }

  private static void assertAgreesWithR(String fit, PassRecord record) throws IOException {
    PassEstimate estimate = EstimateRecords.fromRecord(record.getEstimate());
    assertEquals(lines("expected.csv", "terms").get(0), estimate.terms);
    assertArrayEquals(fromR(fit + ".coefficients"), estimate.coefficients, TOLERANCE);
    assertArrayEquals(fromR(fit + ".variances"), estimate.variances, TOLERANCE);
    Summary sum = SummaryRecords.fromRecord(record.getSummary());
    sum.shiftTo(Map.of("x", 0.0));
    int[] index = COLUMNS_OF_R.stream().mapToInt(sum::indexOf).toArray();
    double[] information = new double[index.length * index.length];
    Arrays.setAll(
        information,
        e -> Symmetric.get(sum.information(), index[e / index.length], index[e % index.length]));
    assertArrayEquals(fromR(fit + ".information"), information, TOLERANCE);
  }

  @Test
  public void gaussianBlocksAtAnyPointsGiveLeastSquares() throws IOException {
    PassRecord record = reduce("gaussian", "", blocks("gaussian"));
    assertAgreesWithR("lm", record);
    assertEquals(fromR("lm.deviance")[0], restore(record).deviance(), TOLERANCE);
  }

  @Test
  public void logisticBlocksAtTheirOwnEstimatesGiveTheModacEstimator() throws IOException {
    assertAgreesWithR("modac", reduce("binomial", "", blocks("binomial")));
  }

  @Test
  public void theClientRestoresEveryDigitOfASolutionWithAnAliasedColumn() throws IOException {
    Solution restored = restore(reduce("gaussian", "", List.of(value(aliased()))));
    Summary sum = aliased();
    Solution direct = Solution.of(ModelColumns.of(DESIGN, sum.columns()), sum, j -> false);
    assertTrue(restored.isDropped(2));
    assertEquals(2, restored.rank());
    assertArrayEquals(
        direct.basis().report(direct.estimate()), restored.basis().report(restored.estimate()), 0);
    assertArrayEquals(direct.modelVariances(), restored.modelVariances(), 0);
    assertArrayEquals(direct.sandwichVariances(), restored.sandwichVariances(), 0);
    assertEquals(direct.deviance(), restored.deviance(), 0);
  }

  /** The covariate is 3 in level a and 7 in level b. */
  private static Summary aliased() {
    return small(new double[] {3, 3, 7, 7, 7}, 1);
  }

  private static Summary small(double[] x, double weight) {
    double[] weights = new double[x.length];
    Arrays.fill(weights, weight);
    Frame frame =
        new Frame(new double[] {1.1, 2, 4.3, 3, 5})
            .number("x", x)
            .factor("g", new String[] {"a", "a", "b", "b", "b"})
            .weights(weights);
    BlockMatrix matrix = BlockMatrix.of(frame.block(0, x.length), Map.of());
    double[] point = new double[matrix.columns().size()];
    Arrays.fill(point, 0.3);
    return BlockSummary.at(matrix, Families.named("gaussian"), point, Covariance.ROBUST);
  }

  @Test
  public void aSumThatCannotBeSolvedIsPassedOnForTheClientToRefuse() throws IOException {
    for (Summary summary :
        List.of(
            small(new double[] {1, 2, 3, 4, 5}, 0), small(new double[] {1, 2, 3, 4, 1e200}, 1))) {
      PassRecord record = reduce("gaussian", "", List.of(value(summary)));
      assertNotNull(record.getSummary());
      assertNull(record.getEstimate());
    }
  }

  @Test
  public void aStratumIsOnlyAddedUp() throws IOException {
    PassRecord record = reduce("gaussian", "north", blocks("gaussian"));
    assertEquals(90, SummaryRecords.fromRecord(record.getSummary()).units(), 0);
    assertNull(record.getEstimate());
  }

  @Test
  public void talliesAddUpAndKeepTheFirstExamples() throws IOException {
    assertEquals(
        new PassRecord(
            null, new TallyRecord(13L, 2L, 6L, List.of("a", "b", "c", "d", "e"), 0L, 0L), null),
        reduce("gaussian", "", List.of(tally(9, 42, "a", "b", "c", "d"), tally(4, -42, "e", "f"))));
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
