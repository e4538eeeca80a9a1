package org.modac.driver.internal.cli;

import org.modac.driver.internal.console.Console;
import org.modac.driver.internal.pass.TablePasses;
import org.modac.solver.internal.usage.UsageException;
import picocli.CommandLine.Option;

/** The options that limit what a summary may show. */
final class DisclosureOptions {
  @Option(names = "--min-count", paramLabel = "N", hidden = true)
  private Integer minCount;

  /**
   * Refuses rows whose summary would show too few people. Call it after the first pass over the
   * rows and before anything is written.
   */
  void enforce(TablePasses rows, Console console) {
    UsageException.require(minCount == null, "--min-count is not available yet; leave it out.");
  }
}
