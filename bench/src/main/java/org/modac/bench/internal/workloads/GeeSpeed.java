package org.modac.bench.internal.workloads;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import org.modac.bench.internal.peers.Agreement;
import org.modac.bench.internal.peers.Measured;
import org.modac.bench.internal.peers.Workbench;
import org.modac.bench.internal.study.Markdown;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Whole processes of modac and of geepack, on the same file. */
@Command(
    name = "gee-speed",
    description = "Time exchangeable GEE against geepack. Run it from the project's root.")
public final class GeeSpeed implements Callable<Integer> {
  @Option(names = "--subjects", description = "In the smaller file (default 100000).")
  int subjects = Workloads.SUBJECTS;

  @Mixin Workbench bench = new Workbench();

  @Override
  public Integer call() throws IOException, InterruptedException {
    Workloads work = new Workloads(bench, subjects / (double) Workloads.SUBJECTS);
    Markdown.header(
        "Exchangeable GEE, 4 visits, 10 columns", "Program", "Subjects", Measured.HEADER);
    List<Measured> medians =
        bench.inTurn(work.geepack(), work.gee().inSmallHeap(), work.tenfold().gee().inSmallHeap());
    Markdown.row("geepack", subjects, medians.get(0).cells());
    Markdown.row("modac", subjects, medians.get(1).cells());
    Markdown.row("modac", 10 * subjects, medians.get(2).cells());
    Agreement agreement = work.gee().agreementWith(work.geepack());
    System.out.println("\nLargest differences from geepack: " + agreement);
    return agreement.holds() ? 0 : 1;
  }
}
