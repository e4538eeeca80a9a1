package org.modac.solver.internal.model;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.modac.solver.internal.condition.Setting;
import org.modac.solver.internal.condition.Vocabulary;
import org.modac.solver.internal.firth.Firth;
import org.modac.solver.internal.firth.FirthCondition;
import org.modac.solver.internal.glm.Binomial;
import org.modac.solver.internal.glm.Family;
import org.modac.solver.internal.glm.Gamma;
import org.modac.solver.internal.glm.Gaussian;
import org.modac.solver.internal.glm.Link;
import org.modac.solver.internal.glm.LinkedFamily;
import org.modac.solver.internal.glm.Poisson;
import org.modac.solver.internal.glm.QuasiBinomial;
import org.modac.solver.internal.glm.QuasiPoisson;
import org.modac.solver.internal.glm.Tweedie;
import org.modac.solver.internal.glm.Variance;
import org.modac.solver.internal.mixed.Mixed;
import org.modac.solver.internal.negbin.NegativeBinomial;
import org.modac.solver.internal.negbin.ThetaCondition;
import org.modac.solver.internal.ordinal.Cumulative;
import org.modac.solver.internal.ordinal.Ordinal;
import org.modac.solver.internal.summary.BlockSummary;
import org.modac.solver.internal.survival.Cox;

/** The register of families. A new one needs a line here. */
public final class Families {
  private static final Map<String, Function<Model, Family>> BY_NAME = new LinkedHashMap<>();

  /** Each family's links, the default first. */
  private static final Map<String, List<Link>> LINKS = new HashMap<>();

  static {
    Link[] ofShares = {
      Link.LOGIT, Link.PROBIT, Link.CLOGLOG, Link.CAUCHIT, Link.LOG, Link.IDENTITY
    };
    Link[] ofCounts = {Link.LOG, Link.IDENTITY, Link.SQRT};
    register(
        "gaussian",
        linked(new Gaussian(), Variance.power(0)),
        Link.IDENTITY,
        Link.LOG,
        Link.INVERSE);
    register("binomial", linked(new Binomial(), Variance.binomial()), ofShares);
    register("poisson", linked(new Poisson(), Variance.power(1)), ofCounts);
    register("quasibinomial", linked(new QuasiBinomial(), Variance.binomial()), ofShares);
    register("quasipoisson", linked(new QuasiPoisson(), Variance.power(1)), ofCounts);
    register(
        "gamma", linked(new Gamma(), Variance.power(2)), Link.LOG, Link.INVERSE, Link.IDENTITY);
    register("negbin", Families::negativeBinomial, ofCounts);
    register("tweedie", Families::tweedie, Link.LOG, Link.IDENTITY, Link.SQRT, Link.INVERSE);

    register(
        "cumulative",
        model -> new Cumulative(model.responseLevels(), model.link()),
        Link.LOGIT,
        Link.PROBIT,
        Link.CLOGLOG);
    register("ordinal", model -> new Ordinal(model.responseLevels()), Link.LOGIT);

    register("cox", model -> new Cox(model.baseline().orElseThrow()), Link.LOG);
  }

  private Families() {}

  private static void register(String name, Function<Model, Family> maker, Link... links) {
    BY_NAME.put(name, maker);
    LINKS.put(name, List.of(links));
  }

  /** Returns the given link, or the family's default for null. */
  static Link linkOf(String family, Link given) {
    ModelCondition.UNKNOWN_FAMILY.unless(
        BY_NAME.containsKey(family), family, List.copyOf(BY_NAME.keySet()));
    List<Link> links = LINKS.get(family);
    if (given != null && !links.contains(given)) {
      throw ModelCondition.UNKNOWN_LINK.misuse(
          family, given, links.stream().map(Vocabulary::word).collect(Collectors.toList()));
    }
    return given == null ? links.get(0) : given;
  }

  /** Returns a family with its defaults, by its name in any letter case. */
  public static Family named(String name) {
    return Model.builder().family(name).build().family();
  }

  /** Returns a model's family for independent rows. */
  static Family of(Model model) {
    Family family = BY_NAME.get(model.familyName()).apply(model);
    if (model.group().isPresent()) {
      return new Mixed(family, family instanceof NegativeBinomial && model.theta().isEmpty());
    }
    if (!model.isFirth()) {
      return family;
    }
    Firth firth = new Firth(family);
    FirthCondition.SUBJECTS.unless(model.repeated().isEmpty());
    FirthCondition.STRATA.unless(!model.hasStrata());
    FirthCondition.SANDWICH.unless(model.covariance() == BlockSummary.Covariance.MODEL);
    return firth;
  }

  private static Function<Model, Family> linked(Family base, Variance variance) {
    return model -> LinkedFamily.of(base, variance, model.link());
  }

  private static Family negativeBinomial(Model model) {
    ThetaCondition.SUBJECTS.unless(model.theta().isPresent() || model.repeated().isEmpty());
    return NegativeBinomial.of(model.link(), model.theta());
  }

  private static Family tweedie(Model model) {
    double power = model.variancePower().orElseThrow();
    Setting.VARIANCE_POWER.requireBetween(power, 1, 5);
    return LinkedFamily.of(
        power == 1 ? new QuasiPoisson() : new Tweedie(power), Variance.power(power), model.link());
  }
}
