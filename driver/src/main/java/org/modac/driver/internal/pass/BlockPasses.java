package org.modac.driver.internal.pass;

import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.function.IntSupplier;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.lib.input.FileInputFormat;
import org.modac.driver.internal.job.JobOutput;
import org.modac.driver.internal.job.JobRunner;
import org.modac.mapper.internal.pass.PassSpec;
import org.modac.solver.internal.pass.PassPlan;
import org.modac.solver.internal.pass.Passes;
import org.modac.solver.internal.pass.Summariser;
import org.modac.solver.internal.sort.SortPlan;
import org.modac.solver.internal.summary.Summaries;
import org.modac.tasks.internal.blocks.BlockFiles;

/**
 * Passes over a folder of encoded blocks. If it is small the client reads it itself, which is
 * quicker than a job can start. Either way each file is one task, and the tasks' sums are added in
 * their order, so the results are the same in every bit.
 */
final class BlockPasses implements Passes {
  private final JobRunner runner;
  private final Path folder;
  private final Function<Serializable, PassSpec> specs;
  private final int reducers;
  private final IntSupplier counter;
  private final long bytes;

  /**
   * Takes a folder that is complete.
   *
   * @param specs gives the specification for a plan
   * @param counter counts a pass, and returns its number
   */
  BlockPasses(
      JobRunner runner,
      Path folder,
      Function<Serializable, PassSpec> specs,
      int reducers,
      IntSupplier counter)
      throws IOException {
    this.runner = runner;
    this.folder = folder;
    this.specs = specs;
    this.reducers = reducers;
    this.counter = counter;
    bytes = folder.getFileSystem(runner.configuration()).getContentSummary(folder).getLength();
  }

  @Override
  public Summaries run(PassPlan plan) {
    int number = counter.getAsInt();
    try {
      if (bytes <= runner.clientBytes()) {
        return inClient(plan, "Pass " + number);
      }
      Job job = runner.newJob("modac pass " + number);
      job.setInputFormatClass(BlockFiles.Input.class);
      FileInputFormat.addInputPath(job, folder);
      return SummaryJob.run(runner, job, specs.apply(plan), reducers, "Pass " + number).summaries;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Summaries inClient(PassPlan plan, String label) throws IOException {
    List<Callable<Summaries>> tasks = new ArrayList<>();
    for (Path file : JobOutput.parts(runner.configuration(), folder).values()) {
      tasks.add(() -> summarise(plan, file));
    }
    Summaries sums = new Summaries();
    runner.runInClient(label, tasks, part -> part.byKey().forEach(sums::add));
    if (sums.pooled() != null) {
      specs.apply(plan).solve(sums.pooled()).ifPresent(sums::setEstimate);
    }
    return sums;
  }

  private Summaries summarise(PassPlan plan, Path file) throws IOException {
    Summaries sums = new Summaries();
    Summariser summariser = plan.start(sums::add);
    BlockFiles.read(runner.configuration(), file, summariser::accept);
    summariser.finish();
    return sums;
  }

  @Override
  public Passes sort(SortPlan order) {
    String name = "modac sort, pass " + counter.getAsInt();
    try {
      List<ClientSort.Split> files = new ArrayList<>();
      for (Path file : JobOutput.parts(runner.configuration(), folder).values()) {
        files.add(action -> BlockFiles.read(runner.configuration(), file, action));
      }
      Optional<Path> inClient = ClientSort.run(runner, order, files, bytes);
      Path sorted =
          inClient.isPresent()
              ? inClient.get()
              : SortJob.runOnBlocks(runner, runner.newJob(name), specs.apply(order), folder);
      return new BlockPasses(runner, sorted, specs, reducers, counter);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
