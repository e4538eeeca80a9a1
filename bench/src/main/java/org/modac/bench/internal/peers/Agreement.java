package org.modac.bench.internal.peers;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;

/** How far two coefficient tables lie apart. Their first fields are term, estimate and error. */
public final class Agreement {
  /** The largest difference of estimates, in the reference's standard errors. */
  public final double estimates;

  /** The largest relative difference of standard errors. */
  public final double errors;

  Agreement(Path table, Path reference) throws IOException {
    double[][] ours = read(table);
    double[][] theirs = read(reference);
    if (ours.length != theirs.length) {
      throw new IOException(table + " and " + reference + " have different terms");
    }
    estimates =
        IntStream.range(0, ours.length)
            .mapToDouble(j -> Math.abs(ours[j][0] - theirs[j][0]) / theirs[j][1])
            .max()
            .orElseThrow();
    errors =
        IntStream.range(0, ours.length)
            .mapToDouble(j -> Math.abs(ours[j][1] / theirs[j][1] - 1))
            .max()
            .orElseThrow();
  }

  private static double[][] read(Path table) throws IOException {
    return Files.readAllLines(table).stream()
        .skip(1)
        .map(
            line ->
                Arrays.stream(line.split(",", -1), 1, 3).mapToDouble(Double::parseDouble).toArray())
        .toArray(double[][]::new);
  }

  /** Tells whether the tables are as close as {@code --refine auto} promises. */
  public boolean holds() {
    return estimates < 0.1 && errors < 0.02;
  }

  @Override
  public String toString() {
    return String.format(Locale.ROOT, "%.1e SE, %.3f%%", estimates, 100 * errors);
  }
}
