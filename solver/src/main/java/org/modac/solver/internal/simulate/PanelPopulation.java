package org.modac.solver.internal.simulate;

import java.util.List;
import java.util.function.Consumer;
import org.apache.commons.rng.UniformRandomProvider;
import org.modac.solver.internal.analysis.Procedure;
import org.modac.solver.internal.model.Model;
import org.modac.solver.internal.model.RepeatedMeasures;
import org.modac.solver.internal.repeated.Marginal;
import org.modac.solver.internal.repeated.Structure;
import org.modac.solver.internal.strata.StrataOptions;

/** A linear design for repeated measures, with equally many subjects in each stratum. */
public abstract class PanelPopulation implements Population {
  static final int VISITS = 4;
  private static final long serialVersionUID = 1L;

  /** Receives a subject's visits, which count from 0. */
  interface VisitSink {
    void accept(int visit, double response, double[] covariates);
  }

  /** The true slopes, by covariate and stratum. */
  public final double[][] slopes;

  private final long subjectsPerStratum;

  PanelPopulation(long subjectsPerStratum, double[][] slopes) {
    this.subjectsPerStratum = subjectsPerStratum;
    this.slopes = slopes;
  }

  abstract void drawSubject(int stratum, UniformRandomProvider random, VisitSink sink);

  @Override
  public final long units() {
    return subjectsPerStratum * slopes[0].length;
  }

  @Override
  public final List<String> header() {
    List<String> names = Exchangeable.header(slopes.length);
    names.addAll(List.of("stratum", "subject", "visit"));
    return names;
  }

  @Override
  public final void draw(
      long first, long end, UniformRandomProvider random, Consumer<double[]> sink) {
    int labels = 1 + slopes.length;
    double[] row = new double[labels + 3];
    for (long subject = first; subject < end; subject++) {
      int stratum = (int) (subject / subjectsPerStratum);
      row[labels] = stratum + 1;
      row[labels + 1] = (double) (subject + 1);
      drawSubject(
          stratum,
          random,
          (visit, response, covariates) -> {
            row[0] = response;
            System.arraycopy(covariates, 0, row, 1, covariates.length);
            row[labels + 2] = visit + 1;
            sink.accept(row);
          });
    }
  }

  /** Returns the options that fuse every slope, for a formula with the given first terms. */
  final Model model(String firstTerms, Structure correlation, Marginal.Equations equations) {
    return Model.builder()
        .formula("y ~ " + firstTerms + String.join(" + ", covariates()))
        .strata("stratum")
        .repeated(RepeatedMeasures.of("subject", "visit", correlation, equations, false))
        .build();
  }

  @Override
  public final Procedure procedure() {
    return Procedure.withDefaults()
        .withTerms(covariates())
        .withOrigin(StrataOptions.Origin.ZERO)
        .withFusion(Procedure.fusionDefaults(model()));
  }

  private List<String> covariates() {
    return header().subList(1, 1 + slopes.length);
  }
}
