package org.modac.solver.internal.glm;

import java.util.List;
import java.util.stream.Collectors;
import org.modac.solver.internal.design.UsageException;

/** The register of families. */
public final class Families {
  private static final List<Family> ALL = List.of(new Gaussian(), new Binomial(), new Poisson());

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
}
