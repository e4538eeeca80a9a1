package org.modac.driver.internal.cli;

import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import org.apache.hadoop.conf.Configuration;
import org.modac.driver.internal.console.Console;
import org.modac.driver.internal.job.JobRunner;
import org.modac.driver.internal.pass.TablePasses;
import org.modac.driver.internal.stored.SavedFit;
import org.modac.solver.ModacException;
import org.modac.solver.internal.fit.FitOptions;
import org.modac.solver.internal.fit.Refine;
import org.modac.solver.internal.fit.Scheme;
import org.modac.solver.internal.lasso.LassoOptions;
import org.modac.solver.internal.pass.CrossInformation;
import org.modac.solver.internal.pass.Likelihood;
import org.modac.solver.internal.summary.Point;
import org.modac.solver.internal.summary.Summary;
import picocli.CommandLine.Mixin;

/** The rows of a stored fit. They are opened only when a pass is needed. */
final class EarlierRows implements Likelihood {
  /** Reads stored options as the command line would. */
  private static final class Stored {
    @Mixin private ModelOptions model;
    @Mixin private InputOptions input;
  }

  private final SavedFit saved;
  private final Configuration conf;
  private final JobRunner runner;
  private final Console console;
  private TablePasses passes;
  private Likelihood likelihood;

  EarlierRows(SavedFit saved, Configuration conf, JobRunner runner, Console console) {
    this.saved = saved;
    this.conf = conf;
    this.runner = runner;
    this.console = console;
  }

  boolean exist() {
    return saved.header.getOptions().containsKey("input");
  }

  int passes() {
    return passes == null ? 0 : passes.count();
  }

  @Override
  public Summary pooled(Point point) {
    return open().pooled(point);
  }

  @Override
  public SortedMap<String, Summary> strata(Map<String, Point> points) {
    return open().strata(points);
  }

  @Override
  public double pendingMove(double lastStep) {
    return open().pendingMove(lastStep);
  }

  @Override
  public Optional<Likelihood> forFusion() {
    return open().forFusion();
  }

  @Override
  public Optional<CrossInformation> crossInformation() {
    return open().crossInformation();
  }

  private Likelihood open() {
    if (likelihood == null) {
      Stored stored = OptionValues.parse(saved.header.getOptions(), new Stored());
      String cure = "; use --refine 0 to fuse from the summaries alone, or fit again.";
      try {
        passes =
            new TablePasses(conf, runner, console, stored.input.toSpec(), stored.model.toRequest());
        passes.resume(saved.design);
      } catch (IOException | ModacException e) {
        throw new ModacException(
            "The rows of the fit in "
                + saved.name
                + " cannot be read ("
                + e.getMessage()
                + ")"
                + cure,
            e);
      }
      if (!passes.stamp().digest().equals(saved.header.getSources().get(0).getFiles())) {
        throw new ModacException(
            "The input "
                + String.join(", ", stored.input.toSpec().paths)
                + " has changed since the fit in "
                + saved.name
                + cure);
      }
      FitOptions options =
          new FitOptions(
              saved.family(), LassoOptions.withDefaults(), stored.model.covariance(), Refine.AUTO);
      likelihood =
          Scheme.of(saved.family()).likelihood(options, saved.design, saved.pooled(), passes);
    }
    return likelihood;
  }
}
