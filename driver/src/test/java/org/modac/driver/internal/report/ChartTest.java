package org.modac.driver.internal.report;

import static org.junit.Assert.assertTrue;

import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.Test;

public class ChartTest {
  @Test
  public void longLinesAndOutlinesAreDrawnWhole() {
    Chart chart = new Chart("Title", new Axis("x", Scale.PLAIN, DoubleStream.of(0, 1)), 16, 100);
    String outline = "l1 1".repeat(1000);
    chart.shape(0, 0, outline, "none", "none");
    chart.line(Chart.INK, 1, IntStream.range(0, 1000).asDoubleStream().toArray());
    String figure = chart.figure("curve", "Caption").toString();
    assertTrue(figure.contains(outline));
    assertTrue(
        figure.contains(
            IntStream.range(0, 1000).mapToObj(Integer::toString).collect(Collectors.joining(" "))));
  }
}
