package org.modac.bench.internal.workloads;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.modac.bench.internal.peers.Agreement;
import org.modac.bench.internal.peers.DenseRows;
import org.modac.bench.internal.peers.Measured;
import org.modac.bench.internal.peers.Program;
import org.modac.bench.internal.peers.Workbench;
import org.modac.bench.internal.study.Markdown;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Measures every target for speed, memory and jobs in one run, and prints one table. */
@Command(
    name = "targets",
    description = {
      "Measure every target for speed, memory and jobs. Run it from the project's root.",
      "The status is 1 if a program fails or two disagree; a missed target only shows in its row."
    })
public final class Targets implements Callable<Integer> {
  private static final String NO_OTHER = " |  |  | ";
  private static final Target STROKE_JOBS = Target.atMost(3, "Jobs");
  private static final Target FUSED_PASSES = Target.atMost(6, "Passes");
  private static final Target FUSED_MEMORY = Target.atMost(1200, "Peak MB");
  private static final Target PREDICT = Target.atMost(1, "CPU / the fit's");
  private static final Target COX = Target.atLeast(3, "`coxph`'s CPU / ours");
  private static final Target GEE = Target.atLeast(3, "geepack's CPU / ours");
  private static final Target CLAIMS = Target.atLeast(7, "R's CPU / ours");
  private static final Target PARQUET = Target.atMost(0.8, "CPU / the CSV's");
  private static final Target SPARK = Target.atLeast(11, "Spark's CPU / ours");
  private static final Target GLM = Target.atLeast(6, "R's CPU / ours");
  private static final Target TENFOLD = Target.atMost(11, "Wall time / that of a tenth");

  /** What can be measured. */
  enum Part {
    STROKE,
    FUSED,
    PREDICT,
    COX,
    GEE,
    CLAIMS,
    PARQUET,
    WIDE,
    TALL,
    TENFOLD
  }

  @Option(
      names = "--only",
      split = ",",
      description = "Any of ${COMPLETION-CANDIDATES}. TENFOLD needs 6 GB of disk.")
  List<Part> parts = List.of(Part.values());

  @Option(
      names = "--stroke",
      paramLabel = "FILE",
      description =
          "The International Stroke Trial, with the columns DEADDEP6M (dead or dependent at six"
              + " months), AGE, SEX, RCONSC, RXASP and HOSPNUM. Without it, STROKE is left out.")
  Path trial;

  @Option(
      names = "--scale",
      description = "Multiplies the simulated rows, for a quick trial (default 1).")
  double scale = 1;

  @Mixin Workbench bench = new Workbench();

  private boolean sound = true;

  @Override
  public Integer call() throws InterruptedException {
    Markdown.header(
        scale == 1 ? "Targets" : "Targets, on " + scale + " times the rows that they are set for",
        "Workload | Measure | Target | Measured | Met",
        Measured.HEADER,
        "Beside",
        Measured.HEADER,
        "Answers differ by");
    for (Part part : parts) {
      try {
        measure(part, new Workloads(bench, scale));
      } catch (IOException e) {
        // The other parts take long, and are still worth having.
        Markdown.row(part, "Failed: " + e.getMessage(), "", "", "no", " |  | ", NO_OTHER, "");
        sound = false;
      }
    }
    return sound ? 0 : 1;
  }

  private void measure(Part part, Workloads work) throws IOException, InterruptedException {
    switch (part) {
      case STROKE:
        stroke(work);
        break;
      case FUSED:
        fused(work.fused());
        break;
      case PREDICT:
        predict(work);
        break;
      case COX:
        againstR("Hospitals, Cox", COX, work.cox(), work.coxph());
        break;
      case GEE:
        againstR("GEE", GEE, work.gee(), work.geepack());
        break;
      case CLAIMS:
        againstR("Claims", CLAIMS, work.claims(), work.sparseNewton());
        break;
      case PARQUET:
        parquet(DenseRows.tall(bench, scale));
        break;
      case WIDE:
        dense("Wide", DenseRows.wide(bench, scale));
        break;
      case TALL:
        dense("Tall", DenseRows.tall(bench, scale));
        break;
      default:
        tenfold("Hospitals, fused", work.fused(), work.tenfold().fused());
        tenfold("Hospitals, Cox", work.cox(), work.tenfold().cox());
        tenfold("Claims", work.claims(), work.tenfold().claims());
    }
  }

  private void stroke(Workloads work) throws IOException, InterruptedException {
    if (trial == null) {
      System.err.println("The stroke trial is left out; give its file with --stroke.");
      return;
    }
    Program fit = work.stroke(trial);
    Measured run = bench.inTurn(fit).get(0);
    Markdown.row("Stroke trial, fused", STROKE_JOBS.cells(fit.jobs()), run.cells(), NO_OTHER, "");
  }

  private void fused(Program fit) throws IOException, InterruptedException {
    Measured run = bench.inTurn(fit).get(0);
    String name = "Hospitals, fused";
    Markdown.row(name, FUSED_PASSES.cells(fit.passes()), run.cells(), NO_OTHER, "");
    Markdown.row(name, FUSED_MEMORY.cells(run.peakMegabytes), run.cells(), NO_OTHER, "");
  }

  private void predict(Workloads work) throws IOException, InterruptedException {
    List<Measured> runs = bench.inTurn(work.pooled(), work.predict());
    Measured fit = runs.get(0);
    Measured ours = runs.get(1);
    String verdict = PREDICT.cells(ours.cpuSeconds / fit.cpuSeconds);
    Markdown.row("Hospitals, `predict`", verdict, ours.cells(), "Pooled fit", fit.cells(), "");
  }

  private void parquet(DenseRows rows) throws IOException, InterruptedException {
    List<Measured> runs = bench.inTurn(rows.modacOnParquet(), rows.modac());
    Markdown.row(
        "Tall, as Parquet",
        PARQUET.cells(runs.get(0).cpuSeconds / runs.get(1).cpuSeconds),
        runs.get(0).cells(),
        "CSV",
        runs.get(1).cells(),
        compare(rows.modacOnParquet(), rows.modac()));
  }

  private void againstR(String name, Target target, Program fit, Program peer)
      throws IOException, InterruptedException {
    List<Measured> runs = bench.inTurn(fit, peer);
    lead(name, target, runs.get(0), "R", runs.get(1), compare(fit, peer));
  }

  private void dense(String name, DenseRows rows) throws IOException, InterruptedException {
    Program spark = rows.spark();
    List<Measured> runs = bench.inTurn(rows.modac(), spark, rows.glm());
    lead(name, SPARK, runs.get(0), "Spark", runs.get(1), compare(rows.modac(), spark));
    lead(name, GLM, runs.get(0), "R", runs.get(2), compare(rows.modac(), rows.glm()));
  }

  private static void lead(
      String name, Target target, Measured ours, String peer, Measured theirs, String answers) {
    String verdict = target.cells(theirs.cpuSeconds / ours.cpuSeconds);
    Markdown.row(name, verdict, ours.cells(), peer, theirs.cells(), answers);
  }

  private void tenfold(String name, Program few, Program many)
      throws IOException, InterruptedException {
    List<Measured> runs = bench.inTurn(many.inSmallHeap(), few.inSmallHeap());
    Markdown.row(
        name + ", ten times the rows in a 1 GB heap",
        TENFOLD.cells(runs.get(0).wallSeconds / runs.get(1).wallSeconds),
        runs.get(0).cells(),
        "A tenth",
        runs.get(1).cells(),
        "");
  }

  private String compare(Program fit, Program reference) throws IOException {
    Agreement agreement = fit.agreementWith(reference);
    sound &= agreement.holds();
    return agreement + (agreement.holds() ? "" : ": too much");
  }
}
