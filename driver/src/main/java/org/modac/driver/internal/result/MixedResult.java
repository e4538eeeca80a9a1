package org.modac.driver.internal.result;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SortedMap;
import org.modac.solver.internal.fit.PooledFit;
import org.modac.solver.internal.inference.Coefficient;
import org.modac.solver.internal.inference.Reference;
import org.modac.solver.internal.mixed.GroupEffect;
import org.modac.solver.internal.mixed.MixedFit;

/** The fixed and the random part of a mixed model. */
final class MixedResult {
  final MixedFit random;
  final PooledFit fixed;

  /** The grouping column. */
  final String group;

  final SortedMap<String, GroupEffect> groups;

  MixedResult(MixedFit random, String group, PooledFit fixed) {
    this.random = random;
    this.group = group;
    this.fixed = fixed;
    groups = random.groups();
  }

  /** Tells whether the statistics are t with Satterthwaite's degrees of freedom, rather than z. */
  boolean hasOwnDegrees() {
    return random.isRestricted();
  }

  boolean hasResidual() {
    return random.isRestricted();
  }

  Reference reference(int row) {
    OptionalDouble df = random.degreesOfFreedom(row);
    if (df.isEmpty()) {
      return Reference.NORMAL;
    }
    return Reference.student(fixed.convergence().isAliased(row) ? Double.NaN : df.getAsDouble());
  }

  /** Returns the fixed effect around which a random column varies. */
  Optional<Coefficient> mean(int column) {
    String term = random.terms().get(column);
    return fixed.coefficients().stream().filter(row -> row.term.equals(term)).findFirst();
  }
}
