package org.modac.bench.internal.micro;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.apache.commons.rng.simple.RandomSource;
import org.apache.hadoop.conf.Configuration;
import org.modac.solver.internal.block.BlockMatrix;
import org.modac.solver.internal.lasso.BlockLasso;
import org.modac.solver.internal.lasso.LassoOptions;
import org.modac.solver.internal.linalg.Gram;
import org.modac.solver.internal.linalg.Symmetric;
import org.modac.solver.internal.linalg.Vectors;
import org.modac.solver.internal.memory.Frame;
import org.modac.solver.internal.model.Families;
import org.modac.table.internal.input.Table;
import org.modac.table.internal.input.TableSplit;
import org.modac.table.internal.rows.Field;
import org.modac.table.internal.rows.ReadOptions;
import org.modac.table.internal.rows.Rows;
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
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/**
 * The three hot loops on three million values, the first two beside the plain way to do the same.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(2)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
public class Kernels {
  private static final int VALUES = 3_000_000;

  @Param({"30", "300"})
  public int columns;

  private final Configuration conf = new Configuration();
  private double[][] rows;
  private double[] weight;
  private BlockMatrix matrix;
  private Path file;
  private TableSplit split;
  private List<Field> fields;

  /** Draws logistic rows whose covariates have a correlation of 0.8, and writes them as text. */
  @Setup
  public void draw() throws IOException {
    ContinuousSampler normal =
        ZigguratSampler.NormalizedGaussian.of(RandomSource.XO_SHI_RO_256_PP.create(1L));
    rows = new double[VALUES / columns][];
    Arrays.setAll(
        rows,
        i -> {
          double shared = Math.sqrt(0.8) * normal.sample();
          return normal
              .samples(columns)
              .map(own -> Math.rint(1e6 * (shared + Math.sqrt(0.2) * own)) / 1e6)
              .toArray();
        });
    weight = normal.samples(rows.length).map(Math::abs).toArray();
    Frame frame =
        new Frame(
            Arrays.stream(rows)
                .mapToDouble(row -> 0.3 * Vectors.sum(row, 10) > 1.7 * normal.sample() ? 1 : 0)
                .toArray());
    List<String> names =
        IntStream.range(0, columns).mapToObj(j -> "x" + j).collect(Collectors.toList());
    IntStream.range(0, columns)
        .forEach(
            j ->
                frame.number(
                    names.get(j), Arrays.stream(rows).mapToDouble(row -> row[j]).toArray()));
    matrix = BlockMatrix.of(frame.block(0, rows.length), Map.of());
    Stream<String> lines =
        Arrays.stream(rows)
            .map(
                row ->
                    Arrays.stream(row).mapToObj(Double::toString).collect(Collectors.joining(",")));
    file =
        Files.write(
            Files.createTempFile("kernels", ".csv"),
            Stream.concat(Stream.of(String.join(",", names)), lines).collect(Collectors.toList()));
    split =
        Table.open(conf, List.of(file.toUri().toString()), ReadOptions.withDefaults())
            .splits(1L << 30)
            .get(0);
    fields =
        names.stream().map(name -> new Field(name, Field.Use.NUMBER)).collect(Collectors.toList());
  }

  @TearDown
  public void removeFile() throws IOException {
    Files.delete(file);
  }

  @Benchmark
  public double[][] gram() {
    double[][] gram = Symmetric.zero(columns);
    Gram.add(gram, 0, columns, rows, weight, 0, rows.length);
    return gram;
  }

  @Benchmark
  public double[][] gramRowByRow() {
    double[][] gram = Symmetric.zero(columns);
    for (int i = 0; i < rows.length; i++) {
      Symmetric.addOuter(gram, weight[i], rows[i]);
    }
    return gram;
  }

  @Benchmark
  public double scanner() throws IOException {
    double[] numbers = new double[columns];
    int[] labels = new int[0];
    double total = 0;
    try (Rows cursor = split.open(conf, fields)) {
      while (cursor.next(numbers, labels)) {
        total += numbers[0];
      }
    }
    return total;
  }

  @Benchmark
  public double splitAndParseDouble() throws IOException {
    try (Stream<String> lines = Files.lines(file)) {
      return lines
          .skip(1)
          .flatMap(line -> Arrays.stream(line.split(",", -1)))
          .mapToDouble(Double::parseDouble)
          .sum();
    }
  }

  @Benchmark
  public double[] lasso() {
    return new BlockLasso(matrix, Families.named("binomial"), LassoOptions.withDefaults())
        .fit(null);
  }
}
