package org.modac.bench;

import org.modac.bench.internal.blocks.CorrelationCoverage;
import org.modac.bench.internal.blocks.MethodComparison;
import org.modac.bench.internal.fusion.CoxRecovery;
import org.modac.bench.internal.fusion.FusionRecovery;
import org.modac.bench.internal.fusion.FusionSpeed;
import org.modac.bench.internal.fusion.HonestCoverage;
import org.modac.bench.internal.groups.FalseSplits;
import org.modac.bench.internal.groups.GroupsSpeed;
import org.modac.bench.internal.groups.TrueGroups;
import org.modac.bench.internal.micro.Micro;
import org.modac.bench.internal.mixed.MixedCoverage;
import org.modac.bench.internal.mixed.MixedSpeed;
import org.modac.bench.internal.outcomes.OrdinalCoverage;
import org.modac.bench.internal.peers.Speed;
import org.modac.bench.internal.repeated.FlapoRecovery;
import org.modac.bench.internal.repeated.GeePatterns;
import org.modac.bench.internal.sites.SiteRounds;
import org.modac.bench.internal.study.Studies;
import org.modac.bench.internal.totals.RunningTotals;
import org.modac.bench.internal.workloads.GeeSpeed;
import org.modac.bench.internal.workloads.Targets;
import org.modac.bench.internal.workloads.WorkloadSpeed;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The benchmarks and simulations, one subcommand each. */
@Command(
    name = "bench/run",
    subcommands = {
      Targets.class,
      Speed.class,
      Micro.class,
      FusionSpeed.class,
      FusionRecovery.class,
      FalseSplits.class,
      TrueGroups.class,
      GroupsSpeed.class,
      HonestCoverage.class,
      CoxRecovery.class,
      OrdinalCoverage.class,
      GeePatterns.class,
      FlapoRecovery.class,
      GeeSpeed.class,
      MixedCoverage.class,
      MixedSpeed.class,
      WorkloadSpeed.class,
      SiteRounds.class,
      RunningTotals.class,
      MethodComparison.class,
      CorrelationCoverage.class,
      Studies.class,
    })
public final class Bench {
  @Option(
      names = "--help",
      usageHelp = true,
      scope = CommandLine.ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  private Bench() {}

  public static void main(String[] arguments) {
    System.exit(
        new CommandLine(new Bench()).setCaseInsensitiveEnumValuesAllowed(true).execute(arguments));
  }
}
