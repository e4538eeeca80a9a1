package org.modac.solver.internal.model;

import java.util.List;
import java.util.stream.Collectors;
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
import org.modac.solver.internal.usage.UsageException;

/** The register of families. */
public final class Families {
  private static final List<Family> ALL =
      List.of(
          new Gaussian(),
          new Binomial(),
          new Poisson(),
          new Ordinal(List.of()),
          new Cox(Cox.Baseline.STRATIFIED),
          new QuasiBinomial(),
          new QuasiPoisson(),
          new Gamma(),
          new Tweedie(1.5));

  private Families() {}

  /**
   * Returns the family with a name, in any letter case.
   *
   * @throws UsageException if there is none
   */
  public static Family named(String name) {
    return ALL.stream()
        .filter(family -> family.name().equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(
            () ->
                new UsageException(
                    "There is no family '"
                        + name
                        + "'; choose one of "
                        + ALL.stream().map(Family::name).collect(Collectors.joining(", "))
                        + "."));
  }

  /**
   * Returns the family with a log link and the variance μ^power.
   *
   * @throws UsageException if the power is below 1
   */
  public static Family tweedie(double power) {
    UsageException.require(
        power >= 1 && power <= 5, "--variance-power must lie between 1 and 5, such as 1.5.");
    return power == 1 ? new QuasiPoisson() : new Tweedie(power);
  }
}
