package org.modac.bench.internal.workloads;

import java.io.IOException;
import java.nio.file.Path;
import org.modac.bench.internal.peers.Program;
import org.modac.bench.internal.peers.Workbench;

/** The programs that run on the hospitals, the claims and the visits, at one size of the data. */
final class Workloads {
  static final int SUBJECTS = 100_000;

  private static final int PATIENTS = 2_000_000;
  private static final int POLICIES = 3_000_000;
  private static final String TERMS =
      " ~ age + sex + drug + severity + bmi + pressure + smoker + creatinine";
  private static final String LOGISTIC = "died" + TERMS;
  private static final String COX = "Surv(days, died)" + TERMS;
  private static final String CLAIMS =
      "claims ~ sex + fuel + use + band + make + region + age + power + density + bonus"
          + " + offset(log(exposure))";
  private static final String GEE = "y ~ " + Records.visitColumns(" + ");

  private final Workbench bench;
  private final double scale;
  private final int patients;
  private final int policies;
  private final int subjects;

  /** Takes a multiple of the usual numbers of rows. Files are written when first needed. */
  Workloads(Workbench bench, double scale) {
    this.bench = bench;
    this.scale = scale;
    patients = (int) Math.round(scale * PATIENTS);
    policies = (int) Math.round(scale * POLICIES);
    subjects = (int) Math.round(scale * SUBJECTS);
  }

  Workloads tenfold() {
    return new Workloads(bench, 10 * scale);
  }

  Program pooled() throws IOException {
    return bench.fit("pooled-" + patients, hospitals(), "binomial", LOGISTIC);
  }

  /** Needs the output of {@link #pooled}. */
  Program predict() throws IOException {
    return bench.modac(
        "predicted-" + patients, "predict", "--from", pooled().output(), "--input", hospitals());
  }

  Program fused() throws IOException {
    return bench.fit(
        "fused-" + patients,
        hospitals(),
        "binomial",
        LOGISTIC,
        "--strata=hospital",
        "--fuse=intercept,drug");
  }

  Program cox() throws IOException {
    return bench.fit("cox-" + patients, hospitals(), "cox", COX);
  }

  Program coxph() throws IOException {
    return bench.script("cox-" + patients, "cox.R", hospitals(), COX);
  }

  Program claims() throws IOException {
    return bench.fit("claims-" + policies, Records.claims(bench, policies), "poisson", CLAIMS);
  }

  Program sparseNewton() throws IOException {
    return bench.script("claims-" + policies, "claims.R", Records.claims(bench, policies), CLAIMS);
  }

  Program gee() throws IOException {
    return bench.fit(
        "gee-" + subjects,
        Records.visits(bench, subjects),
        "gaussian",
        GEE,
        "--cluster=id",
        "--correlation=exchangeable");
  }

  Program geepack() throws IOException {
    return bench.script("gee-" + subjects, "geepack.R", Records.visits(bench, subjects), GEE);
  }

  /** Fuses the intercept and aspirin by hospital, in a file of the International Stroke Trial. */
  Program stroke(Path trial) throws IOException {
    return bench.fit(
        "stroke",
        trial,
        "binomial",
        "DEADDEP6M ~ AGE + SEX + RCONSC + RXASP",
        "--strata=HOSPNUM",
        "--fuse=intercept,RXASP");
  }

  private Path hospitals() throws IOException {
    return Records.hospitals(bench, patients);
  }
}
