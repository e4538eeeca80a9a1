package org.modac.solver.internal.model;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.modac.solver.internal.condition.Setting;
import org.modac.solver.internal.glm.Binomial;
import org.modac.solver.internal.glm.Family;
import org.modac.solver.internal.glm.Gamma;
import org.modac.solver.internal.glm.Gaussian;
import org.modac.solver.internal.glm.Poisson;
import org.modac.solver.internal.glm.QuasiBinomial;
import org.modac.solver.internal.glm.QuasiPoisson;
import org.modac.solver.internal.glm.Tweedie;
import org.modac.solver.internal.ordinal.Ordinal;
import org.modac.solver.internal.survival.Cox;

/** The register of families. A new one needs a line here. */
public final class Families {
  private static final Map<String, Function<Model, Family>> BY_NAME = new LinkedHashMap<>();

  static {
    BY_NAME.put("gaussian", model -> new Gaussian());
    BY_NAME.put("binomial", model -> new Binomial());
    BY_NAME.put("poisson", model -> new Poisson());
    BY_NAME.put("ordinal", model -> new Ordinal(model.responseLevels()));
    BY_NAME.put("cox", model -> new Cox(model.baseline().orElseThrow()));
    BY_NAME.put("quasibinomial", model -> new QuasiBinomial());
    BY_NAME.put("quasipoisson", model -> new QuasiPoisson());
    BY_NAME.put("gamma", model -> new Gamma());
    BY_NAME.put("tweedie", model -> tweedie(model.variancePower().orElseThrow()));
  }

  private Families() {}

  /** Returns a family with its defaults, by its name in any letter case. */
  public static Family named(String name) {
    return Model.builder().family(name).build().family();
  }

  /** Returns a model's family for independent rows. */
  static Family of(Model model) {
    ModelCondition.UNKNOWN_FAMILY.unless(
        BY_NAME.containsKey(model.familyName()), model.familyName(), List.copyOf(BY_NAME.keySet()));
    return BY_NAME.get(model.familyName()).apply(model);
  }

  private static Family tweedie(double power) {
    Setting.VARIANCE_POWER.requireBetween(power, 1, 5);
    return power == 1 ? new QuasiPoisson() : new Tweedie(power);
  }
}
