package org.modac.bench.internal.micro;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.modac.avro.internal.convert.SummaryRecords;
import org.modac.avro.internal.records.SummaryRecord;
import org.modac.solver.internal.block.BlockMatrix;
import org.modac.solver.internal.memory.Frame;
import org.modac.solver.internal.model.Families;
import org.modac.solver.internal.summary.BlockSummary;
import org.modac.solver.internal.summary.Summaries;
import org.modac.solver.internal.summary.Summary;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The reducer's work on shuffled summaries: decoding each one and adding it to the sum. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(2)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
public class Merging {
  private static final int BYTES = 10_000_000;
  private static final int ROWS = 500;

  @Param({"30", "300"})
  public int columns;

  private final List<ByteBuffer> records = new ArrayList<>();

  /**
   * Encodes ten megabytes of summaries. Like those of a first pass, they differ in their origins.
   */
  @Setup
  public void draw() throws IOException {
    UniformRandomProvider random = RandomSource.XO_SHI_RO_256_PP.create(1L);
    int bytes = 0;
    while (bytes < BYTES) {
      Frame frame = new Frame(random.ints(ROWS, 0, 2).asDoubleStream().toArray());
      for (int j = 0; j < columns; j++) {
        frame.number("x" + j, random.doubles(ROWS).toArray());
      }
      Summary summary =
          BlockSummary.at(
              BlockMatrix.of(frame.block(0, ROWS), Map.of()),
              Families.named("binomial"),
              random.doubles(columns + 1, -0.1, 0.1).toArray(),
              BlockSummary.Covariance.MODEL);
      ByteBuffer record = SummaryRecords.toRecord(Summaries.POOLED, summary).toByteBuffer();
      bytes += record.remaining();
      records.add(record);
    }
  }

  @Benchmark
  public Summaries addTenMegabytes() throws IOException {
    Summaries sum = new Summaries();
    for (ByteBuffer record : records) {
      sum.add(
          Summaries.POOLED,
          SummaryRecords.fromRecord(SummaryRecord.fromByteBuffer(record.duplicate())));
    }
    return sum;
  }
}
