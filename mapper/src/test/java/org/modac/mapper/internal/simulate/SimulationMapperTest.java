package org.modac.mapper.internal.simulate;

import static org.junit.Assert.assertEquals;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mrunit.mapreduce.MapDriver;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;
import org.modac.solver.internal.simulate.Columns;
import org.modac.solver.internal.simulate.Outcome;
import org.modac.solver.internal.simulate.Simulation;
import org.modac.solver.internal.simulate.SparsePopulation;
import org.modac.tasks.internal.task.Parcel;

public class SimulationMapperTest {
  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  @Test
  public void writesAHeaderAndTheRowsOfItsRunToSixDigits() throws IOException {
    Simulation simulation =
        new Simulation(new SparsePopulation(Outcome.POISSON, 1200, 3, 0.8, 5), 5);
    MapDriver<LongWritable, NullWritable, NullWritable, Text> driver =
        MapDriver.newMapDriver(new SimulationMapper());
    Parcel.send(
        driver.getConfiguration(), new Path(folder.getRoot().toURI().resolve("spec")), simulation);
    var output = driver.withInput(new LongWritable(1), NullWritable.get()).run();
    assertEquals(201, output.size());
    assertEquals("y,x1,x2,x3", output.get(0).getSecond().toString());
    double[][] columns = Columns.draw(simulation);
    for (int i = 0; i < 200; i++) {
      String[] fields = output.get(i + 1).getSecond().toString().split(",", -1);
      for (int j = 0; j < columns.length; j++) {
        assertEquals(
            new BigDecimal(columns[j][1000 + i], new MathContext(6)).doubleValue(),
            Double.parseDouble(fields[j]),
            0);
      }
    }
  }

  @Test
  public void writesxNumbers() {
    double[] row = {
      0, -12345678, 0.99999996, -0.000123456789, 1.23456789e-9, -1.23456789e300, 123456.7
    };
    Text line = new Text();
    new NumberLine(row.length).format(row, line);
    assertEquals(
        "0,-12345678,1.000000,-0.000123457,1.23457E-9,-1.23457E+300,123457", line.toString());
  }
}
