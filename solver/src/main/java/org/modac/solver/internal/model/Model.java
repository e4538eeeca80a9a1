package org.modac.solver.internal.model;

import java.io.Serializable;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.modac.solver.internal.condition.Setting;
import org.modac.solver.internal.condition.Vocabulary;
import org.modac.solver.internal.design.Design;
import org.modac.solver.internal.glm.Family;
import org.modac.solver.internal.glm.Link;
import org.modac.solver.internal.summary.BlockSummary;
import org.modac.solver.internal.survival.Cox;

/**
 * What is fitted, with every default resolved. It is immutable.
 *
 * <p>A model is first described by names alone. The input then binds it: it settles which variables
 * are factors and how the response is coded. Two bound models are equal exactly when their
 * summaries may be added, however their descriptions were spelled.
 */
public final class Model implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final double DEFAULT_VARIANCE_POWER = 1.5;

  private final String formula;
  private final String familyName;
  private final Link link;
  private final Double theta;
  private final boolean firth;
  private final String frequency;
  private final String subset;
  private final Double variancePower;
  private final Cox.Baseline baseline;
  private final BlockSummary.Covariance covariance;
  private final String weights;
  private final String strata;
  private final String group;
  private final RepeatedMeasures repeated;
  private final Map<String, List<String>> levels = new LinkedHashMap<>();
  private final Binding binding;
  private final Family family;

  Model(ModelBuilder given) {
    formula = given.formula;
    familyName = given.family.toLowerCase(Locale.ROOT);
    variancePower =
        parameterOf("tweedie", Setting.VARIANCE_POWER, given.variancePower, DEFAULT_VARIANCE_POWER);
    baseline = parameterOf("cox", Setting.BASELINE, given.baseline, Cox.Baseline.STRATIFIED);
    link = Families.linkOf(familyName, given.link);
    theta = parameterOf("negbin", Setting.THETA, given.theta, null);
    firth = given.firth;
    frequency = given.frequency;
    subset = given.subset;
    covariance = given.covariance;
    weights = given.weights;
    strata = given.strata;
    group = given.group;
    repeated = given.repeated;
    binding = given.binding;
    given.levels.forEach((column, order) -> levels.put(column, List.copyOf(order)));
    ModelCondition.TWO_KINDS_OF_STRATA.unless(strata == null || !hasPatternStrata());
    ModelCondition.COMMON_BASELINE_WITHOUT_STRATA.unless(
        strata != null || baseline != Cox.Baseline.COMMON);
    if (group != null) {
      refuseWithRandomTerms();
    }
    family = repeated == null ? Families.of(this) : repeated.marginal(Families.of(this));
  }

  private void refuseWithRandomTerms() {
    ModelCondition.RANDOM_SURVIVAL.unless(!familyName.equals("cox"), group, group);
    ModelCondition.RANDOM_CLUSTERS.unless(repeated == null);
    ModelCondition.RANDOM_STRATA.unless(strata == null);
    ModelCondition.RANDOM_FIRTH.unless(!firth);
    ModelCondition.RANDOM_SANDWICH.unless(covariance() == BlockSummary.Covariance.MODEL, group);
  }

  /** Resolves a parameter that only one family has. It is null in the others. */
  private <T> T parameterOf(String owner, Setting setting, T given, T byDefault) {
    ModelCondition.OTHER_FAMILY.unless(given == null || familyName.equals(owner), setting, owner);
    return given == null && familyName.equals(owner) ? byDefault : given;
  }

  /** Starts the description of a Gaussian model of independent rows. */
  public static ModelBuilder builder() {
    return new ModelBuilder();
  }

  /** Starts the description of a model that differs from this one. */
  public ModelBuilder toBuilder() {
    return builder()
        .formula(formula)
        .family(familyName)
        .link(link)
        .theta(theta)
        .firth(firth)
        .frequency(frequency)
        .subset(subset)
        .variancePower(variancePower)
        .baseline(baseline)
        .covariance(covariance)
        .weights(weights)
        .strata(strata)
        .group(group)
        .repeated(repeated())
        .levels(levels)
        .binding(binding);
  }

  /** Returns the formula in its one canonical spelling; empty for rows that came as arrays. */
  public String formula() {
    return formula;
  }

  public String familyName() {
    return familyName;
  }

  /** Returns the family with its parameters, for repeated measures if there are any. */
  public Family family() {
    return family;
  }

  public Link link() {
    return link;
  }

  /** Returns the negative binomial's θ, if it is fixed. */
  public Optional<Double> theta() {
    return Optional.ofNullable(theta);
  }

  /** Tells whether the score has the bias correction of Firth (1993). */
  public boolean isFirth() {
    return firth;
  }

  /** Returns the column that says how many equal rows each row stands for. */
  public Optional<String> frequency() {
    return Optional.ofNullable(frequency);
  }

  /** Returns the condition, in its canonical spelling, that the rows to be fitted meet. */
  public Optional<String> subset() {
    return Optional.ofNullable(subset);
  }

  public Optional<Double> variancePower() {
    return Optional.ofNullable(variancePower);
  }

  public Optional<Cox.Baseline> baseline() {
    return Optional.ofNullable(baseline);
  }

  public BlockSummary.Covariance covariance() {
    return Objects.requireNonNullElse(covariance, BlockSummary.Covariance.MODEL);
  }

  /** Returns the model with the covariance that its rows call for, unless one was named. */
  public Model withDefaultCovariance(BlockSummary.Covariance value) {
    return covariance == null ? toBuilder().covariance(value).build() : this;
  }

  /** Returns the column of prior weights. */
  public Optional<String> weights() {
    return Optional.ofNullable(weights);
  }

  /** Returns the column of strata. */
  public Optional<String> strata() {
    return Optional.ofNullable(strata);
  }

  /** Returns the grouping column of the formula's random terms. */
  public Optional<String> group() {
    return Optional.ofNullable(group);
  }

  public Optional<RepeatedMeasures> repeated() {
    return Optional.ofNullable(repeated);
  }

  /** Tells whether the strata are the patterns of observed visits. */
  public boolean hasPatternStrata() {
    return repeated != null && repeated.strataByMissingness;
  }

  public boolean hasStrata() {
    return strata != null || hasPatternStrata();
  }

  /** Returns the orders of levels that the user gave, by column, each with the reference first. */
  public Map<String, List<String>> levels() {
    return Collections.unmodifiableMap(levels);
  }

  /** Returns the terms of a bound model. */
  public Design design() {
    return binding.design.forResponse(family.form(), responseLevels());
  }

  /**
   * Returns the response's labels in rising order; none for a number, or before the model is bound.
   */
  public List<String> responseLevels() {
    return binding == null ? List.of() : binding.responseLevels;
  }

  /** Returns the settings that this model has, with their values as text. */
  public Map<Setting, String> settings() {
    Map<Setting, String> settings = new EnumMap<>(Setting.class);
    settings.put(Setting.FAMILY, familyName);
    settings.put(Setting.LINK, Vocabulary.word(link));
    theta().ifPresent(value -> settings.put(Setting.THETA, value.toString()));
    if (firth) {
      settings.put(Setting.FIRTH, "true");
    }
    frequency().ifPresent(column -> settings.put(Setting.FREQUENCY, column));
    subset().ifPresent(condition -> settings.put(Setting.SUBSET, condition));
    variancePower().ifPresent(power -> settings.put(Setting.VARIANCE_POWER, power.toString()));
    baseline().ifPresent(kind -> settings.put(Setting.BASELINE, Vocabulary.word(kind)));
    settings.put(Setting.COVARIANCE, Vocabulary.word(covariance()));
    weights().ifPresent(column -> settings.put(Setting.WEIGHTS, column));
    strata().ifPresent(column -> settings.put(Setting.STRATA, column));
    if (repeated != null) {
      settings.put(Setting.CLUSTER, repeated.cluster);
      repeated.time().ifPresent(column -> settings.put(Setting.TIME, column));
      settings.put(Setting.CORRELATION, Vocabulary.word(repeated.correlation));
      settings.put(Setting.EQUATIONS, Vocabulary.word(repeated.equations));
    }
    if (hasPatternStrata()) {
      settings.put(Setting.STRATA_BY_MISSINGNESS, "true");
    }
    return settings;
  }

  /**
   * Returns all that decides equality, by setting or by name. Columns match in any letter case.
   * Once the model is bound, the orders of levels count as they were resolved, not as they were
   * given.
   */
  private Map<Object, String> fields() {
    Map<Object, String> fields = new LinkedHashMap<>();
    fields.put("formula", formula);
    settings().forEach((setting, value) -> fields.put(setting, value.toLowerCase(Locale.ROOT)));
    // These say which rows a site has and how it writes them, not what is fitted to them.
    fields.keySet().removeAll(Set.of(Setting.SUBSET, Setting.FREQUENCY));
    fields.putAll(
        binding == null
            ? Map.of(Setting.LEVELS, new TreeMap<>(levels).toString())
            : binding.fields());
    return fields;
  }

  /** Returns the first field in which another model differs from this one. */
  public Optional<Difference> differenceFrom(Model other) {
    Map<Object, String> own = fields();
    Map<Object, String> others = other.fields();
    return Stream.concat(own.keySet().stream(), others.keySet().stream())
        .filter(field -> !Objects.equals(own.get(field), others.get(field)))
        .findFirst()
        .map(
            field ->
                new Difference(
                    field,
                    own.getOrDefault(field, "absent"),
                    others.getOrDefault(field, "absent")));
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Model && fields().equals(((Model) other).fields());
  }

  @Override
  public int hashCode() {
    return fields().hashCode();
  }

  @Override
  public String toString() {
    return fields().toString();
  }
}
