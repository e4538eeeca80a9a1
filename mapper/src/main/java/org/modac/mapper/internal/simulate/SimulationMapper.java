package org.modac.mapper.internal.simulate;

import java.io.IOException;
import java.util.List;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.Mapper;
import org.modac.solver.internal.simulate.Simulation;
import org.modac.tasks.internal.task.Emit;
import org.modac.tasks.internal.task.Parcel;
import org.modac.tasks.internal.task.TaskFailure;

/** Writes a header, and then the rows of each run whose number it is given. */
public final class SimulationMapper extends Mapper<LongWritable, NullWritable, NullWritable, Text> {
  private final Text line = new Text();
  private Simulation simulation;
  private NumberLine numbers;

  @Override
  public void run(Context context) throws IOException, InterruptedException {
    TaskFailure.guard(context, () -> super.run(context));
  }

  @Override
  protected void setup(Context context) throws IOException, InterruptedException {
    simulation = Parcel.receive(context.getConfiguration(), Simulation.class);
    List<String> header = simulation.population.header();
    numbers = new NumberLine(header.size());
    context.write(NullWritable.get(), new Text(String.join(",", header)));
  }

  @Override
  protected void map(LongWritable run, NullWritable nothing, Context context) {
    simulation.draw(
        run.get(),
        row -> {
          numbers.format(row, line);
          Emit.to(context, NullWritable.get(), line);
        });
  }
}
