package org.modac.avro.internal.convert;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.modac.avro.internal.records.BasisRecord;
import org.modac.avro.internal.records.CoefficientRecord;
import org.modac.avro.internal.records.FitRecord;
import org.modac.avro.internal.records.RandomBlockRecord;
import org.modac.avro.internal.records.VariableRecord;
import org.modac.solver.internal.analysis.FitSummary;
import org.modac.solver.internal.analysis.Procedure;
import org.modac.solver.internal.basis.Basis;
import org.modac.solver.internal.basis.BasisFunction;
import org.modac.solver.internal.condition.Setting;
import org.modac.solver.internal.condition.Vocabulary;
import org.modac.solver.internal.design.Design;
import org.modac.solver.internal.design.Term;
import org.modac.solver.internal.design.Variable;
import org.modac.solver.internal.fit.PooledFit;
import org.modac.solver.internal.fusion.Criterion;
import org.modac.solver.internal.glm.Link;
import org.modac.solver.internal.inference.Coefficient;
import org.modac.solver.internal.model.Binding;
import org.modac.solver.internal.model.Model;
import org.modac.solver.internal.model.ModelBuilder;
import org.modac.solver.internal.model.RepeatedMeasures;
import org.modac.solver.internal.repeated.Marginal;
import org.modac.solver.internal.repeated.Structure;
import org.modac.solver.internal.strata.StrataOptions;
import org.modac.solver.internal.summary.BlockSummary;
import org.modac.solver.internal.survival.Cox;

/** Converts the header of a stored fit to the solver's model, procedure and convergence. */
public final class ModelRecords {
  private ModelRecords() {}

  /**
   * Returns a setting's key among the stored options, which is also its flag without the dashes.
   */
  public static String key(Setting setting) {
    return Vocabulary.word(setting).replace('_', '-');
  }

  /** Returns a stored option's first value. */
  public static Optional<String> option(FitRecord fit, String key) {
    return fit.getOptions().getOrDefault(key, List.of()).stream().findFirst();
  }

  private static String text(FitRecord fit, Setting setting) {
    return option(fit, key(setting)).orElse(null);
  }

  private static <E extends Enum<E>> E choice(FitRecord fit, Setting setting, Class<E> type) {
    return option(fit, key(setting))
        .map(word -> Enum.valueOf(type, word.toUpperCase(Locale.ROOT)))
        .orElse(null);
  }

  /** Returns the bound model, but for its formula and given levels, which need their parsers. */
  public static ModelBuilder modelOf(FitRecord fit) {
    return Model.builder()
        .family(option(fit, key(Setting.FAMILY)).orElse("gaussian"))
        .variancePower(option(fit, key(Setting.VARIANCE_POWER)).map(Double::valueOf).orElse(null))
        .link(choice(fit, Setting.LINK, Link.class))
        .theta(option(fit, key(Setting.THETA)).map(Double::valueOf).orElse(null))
        .firth(text(fit, Setting.FIRTH) != null)
        .frequency(text(fit, Setting.FREQUENCY))
        .subset(text(fit, Setting.SUBSET))
        .baseline(choice(fit, Setting.BASELINE, Cox.Baseline.class))
        .covariance(choice(fit, Setting.COVARIANCE, BlockSummary.Covariance.class))
        .weights(text(fit, Setting.WEIGHTS))
        .strata(text(fit, Setting.STRATA))
        .repeated(
            RepeatedMeasures.of(
                text(fit, Setting.CLUSTER),
                text(fit, Setting.TIME),
                choice(fit, Setting.CORRELATION, Structure.class),
                choice(fit, Setting.EQUATIONS, Marginal.Equations.class),
                text(fit, Setting.STRATA_BY_MISSINGNESS) != null))
        .binding(new Binding(designOf(fit), fit.getResponseLevels(), fit.getColumnTypes()));
  }

  /**
   * Returns the procedure that gives a stored fit's strata their estimates again, without fusion.
   */
  public static Procedure procedureOf(FitRecord fit) {
    return Procedure.withDefaults()
        .withTerms(Procedure.splitTerms(option(fit, key(Setting.FUSE)).orElse("all")))
        .withWeighting(
            Objects.requireNonNullElse(
                choice(fit, Setting.STRATUM_WEIGHTS, StrataOptions.Weighting.class),
                StrataOptions.Weighting.SIZE))
        .withConvention(
            choice(fit, Setting.CRITERION, Criterion.class) == Criterion.MARGINAL
                ? StrataOptions.Convention.MARGINAL
                : StrataOptions.Convention.PATH)
        .withOrigin(
            option(fit, "no-center").isPresent()
                ? StrataOptions.Origin.ZERO
                : StrataOptions.Origin.POOLED_MEANS);
  }

  public static FitSummary.Source sourceOf(FitRecord fit) {
    if ("voting".equalsIgnoreCase(text(fit, Setting.METHOD))) {
      return FitSummary.Source.VOTES;
    }
    return fit.getSources().size() == 1 ? FitSummary.Source.ROWS : FitSummary.Source.FITS;
  }

  public static PooledFit.Convergence convergenceOf(FitRecord fit) {
    List<CoefficientRecord> rows = fit.getCoefficients();
    BitSet aliased = new BitSet();
    BitSet separated = new BitSet();
    for (int j = 0; j < rows.size(); j++) {
      aliased.set(j, Double.isNaN(rows.get(j).getEstimate()));
      separated.set(j, rows.get(j).getNote().equals(Coefficient.Note.SEPARATED.word()));
    }
    return new PooledFit.Convergence(
        rows.stream().mapToDouble(CoefficientRecord::getOnePass).toArray(),
        aliased,
        separated,
        fit.getSteps(),
        fit.getConverged());
  }

  public static List<List<VariableRecord>> termsOf(Design design) {
    return design.terms().stream()
        .map(
            term ->
                term.variables().stream()
                    .map(
                        variable ->
                            new VariableRecord(
                                variable.label(),
                                SummaryRecords.key(variable.kind()),
                                variable.levelOrder()))
                    .collect(Collectors.toList()))
        .collect(Collectors.toList());
  }

  public static List<RandomBlockRecord> randomOf(Design design) {
    return design.randomBlocks().stream()
        .map(block -> new RandomBlockRecord(block.hasIntercept(), termsOf(block)))
        .collect(Collectors.toList());
  }

  public static Map<String, BasisRecord> basesOf(Design design) {
    Map<String, BasisRecord> records = new LinkedHashMap<>();
    design
        .bases()
        .forEach(
            (label, basis) ->
                records.put(
                    label,
                    new BasisRecord(
                        basis.function.word(), basis.argument, basis.options, basis.parameters())));
    return records;
  }

  private static Basis basisOf(BasisRecord record) {
    return record == null
        ? null
        : new Basis(
            BasisFunction.valueOf(record.getFunction().toUpperCase(Locale.ROOT)),
            record.getArgument(),
            record.getOptions(),
            record.getParameters());
  }

  private static Design designOf(FitRecord fit) {
    return designOf(fit, fit.getIntercept(), fit.getTerms())
        .withRandom(
            fit.getRandom().stream()
                .map(block -> designOf(fit, block.getIntercept(), block.getTerms()))
                .collect(Collectors.toList()));
  }

  private static Design designOf(
      FitRecord fit, boolean intercept, List<List<VariableRecord>> records) {
    List<Term> terms = new ArrayList<>();
    for (List<VariableRecord> term : records) {
      terms.add(
          new Term(
              term.stream()
                  .map(
                      variable ->
                          new Variable(
                                  variable.getLabel(),
                                  Variable.Kind.valueOf(
                                      variable.getKind().toUpperCase(Locale.ROOT)),
                                  variable.getLevelOrder())
                              .withBasis(basisOf(fit.getBases().get(variable.getLabel()))))
                  .collect(Collectors.toList())));
    }
    return new Design(intercept, terms);
  }
}
