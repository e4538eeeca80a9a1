package org.modac.bench.internal.workloads;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.modac.bench.internal.peers.Workbench;
import org.modac.solver.internal.simulate.Noise;

/** Seeded files of simulated patients, insurance claims and repeated visits. */
final class Records {
  private static final int HOSPITALS = 500;
  private static final String[] SEVERITY = {"mild", "moderate", "severe"};
  private static final String[] FACTORS = {"sex", "fuel", "use", "band", "make", "region"};
  private static final int[] LEVELS = {2, 3, 5, 12, 40, 120};
  private static final int VISITS = 4;
  private static final int VISIT_COLUMNS = 10;

  private final UniformRandomProvider random = RandomSource.XO_SHI_RO_256_PP.create(1L);
  private final Noise noise = new Noise(random);

  private Records() {}

  static Path hospitals(Workbench bench, int rows) throws IOException {
    return bench.file("hospitals-" + rows, out -> new Records().writeHospitals(rows, out));
  }

  static Path claims(Workbench bench, int rows) throws IOException {
    return bench.file("claims-" + rows, out -> new Records().writeClaims(rows, out));
  }

  static Path visits(Workbench bench, int subjects) throws IOException {
    return bench.file("visits-" + subjects, out -> new Records().writeVisits(subjects, out));
  }

  static String visitColumns(String separator) {
    return IntStream.rangeClosed(1, VISIT_COLUMNS)
        .mapToObj(j -> "x" + j)
        .collect(Collectors.joining(separator));
  }

  /**
   * Hospitals of log-normal sizes, one after the other. Their baselines and drug effects form two
   * groups each.
   */
  private void writeHospitals(int rows, Writer out) throws IOException {
    double[] ends =
        DoubleStream.generate(() -> Math.exp(noise.normal())).limit(HOSPITALS).toArray();
    Arrays.parallelPrefix(ends, Double::sum);
    out.write("hospital,age,sex,drug,severity,bmi,pressure,smoker,creatinine,days,died\n");
    int hospital = 0;
    for (int row = 0; row < rows; row++) {
      while (row >= rows * (ends[hospital] / ends[HOSPITALS - 1])) {
        hospital++;
      }
      long age = Math.round(62 + hospital % 9 + 12 * noise.normal());
      int male = random.nextInt(2);
      int drug = random.nextInt(2);
      int severity = random.nextInt(SEVERITY.length);
      double bmi = 27 + 4 * noise.normal();
      long pressure = Math.round(135 + 18 * noise.normal());
      int smoker = random.nextInt(4) / 3;
      double creatinine = Math.exp(0.3 * noise.normal());
      double link =
          -3.2
              + 0.5 * (hospital % 2)
              + 0.04 * (age - 65)
              + 0.2 * male
              - (hospital % 3 == 0 ? 0.6 : 0.1) * drug
              + 0.4 * severity
              + 0.01 * (bmi - 27)
              + 0.004 * (pressure - 135)
              + 0.3 * smoker
              + 0.3 * creatinine;
      double death = -365 * Math.log(random.nextDouble()) / Math.exp(link);
      double followed = 180 + 370 * random.nextDouble();
      out.write(
          line(
              "H" + hospital,
              age,
              male == 1 ? "M" : "F",
              drug,
              SEVERITY[severity],
              rounded(bmi, 1),
              pressure,
              smoker,
              rounded(creatinine, 2),
              (long) Math.ceil(Math.min(death, followed)),
              death < followed ? 1 : 0));
    }
  }

  /**
   * Policies in the order of their regions. The other factors' first levels are the most common.
   */
  private void writeClaims(int rows, Writer out) throws IOException {
    out.write(String.join(",", FACTORS) + ",age,power,density,bonus,exposure,claims\n");
    for (int row = 0; row < rows; row++) {
      double link = -2.2;
      for (int f = 0; f < FACTORS.length; f++) {
        int level =
            (int)
                (LEVELS[f]
                    * (f == FACTORS.length - 1
                        ? (double) row / rows
                        : Math.pow(random.nextDouble(), 1.5)));
        link += 0.15 * Math.sin(level + f);
        out.write(FACTORS[f].charAt(0) + (level + ","));
      }
      int age = random.nextInt(18, 85);
      long power = Math.round(90 + 20 * noise.normal());
      double density = 5 + 1.5 * noise.normal();
      int bonus = random.nextInt(50, 120);
      double exposure = 0.05 + 0.95 * random.nextDouble();
      link +=
          -0.01 * (age - 50) + 0.003 * (power - 90) + 0.05 * (density - 5) + 0.01 * (bonus - 70);
      int claims = 0;
      for (double left = exposure * Math.exp(link) + Math.log(random.nextDouble());
          left > 0;
          left += Math.log(random.nextDouble())) {
        claims++;
      }
      out.write(line(age, power, rounded(density, 2), bonus, rounded(exposure, 3), claims));
    }
  }

  /** Subjects one after the other, whose errors have an exchangeable correlation of 0.5. */
  private void writeVisits(int subjects, Writer out) throws IOException {
    out.write("id,y," + visitColumns(",") + "\n");
    for (int subject = 0; subject < subjects; subject++) {
      for (double error : noise.exchangeable(VISITS, 0.5)) {
        double response = error;
        StringBuilder covariates = new StringBuilder();
        for (int j = 0; j < VISIT_COLUMNS; j++) {
          double value = noise.normal();
          response += 0.1 * j * value;
          covariates.append(',').append(rounded(value, 4));
        }
        out.write(subject + "," + rounded(response, 4) + covariates + "\n");
      }
    }
  }

  private static String line(Object... fields) {
    return Arrays.stream(fields).map(Object::toString).collect(Collectors.joining(",", "", "\n"));
  }

  private static String rounded(double value, int decimals) {
    return BigDecimal.valueOf(Math.round(value * Math.pow(10, decimals)), decimals).toPlainString();
  }
}
