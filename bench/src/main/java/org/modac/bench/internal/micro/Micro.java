package org.modac.bench.internal.micro;

import java.util.concurrent.Callable;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import picocli.CommandLine.Command;

/** Runs the JMH benchmarks. */
@Command(
    name = "kernels",
    description = "Time the Gram kernel, the scanner, the lasso and the reducer's sum with JMH.")
public final class Micro implements Callable<Integer> {
  @Override
  public Integer call() throws RunnerException {
    return new Runner(
                new OptionsBuilder()
                    .include(Kernels.class.getName())
                    .include(Merging.class.getName())
                    .shouldFailOnError(true)
                    .build())
            .run()
            .isEmpty()
        ? 1
        : 0;
  }
}
