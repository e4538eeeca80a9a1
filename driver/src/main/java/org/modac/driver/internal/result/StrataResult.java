package org.modac.driver.internal.result;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.modac.solver.internal.condition.Vocabulary;
import org.modac.solver.internal.inference.WaldTest;
import org.modac.solver.internal.strata.FusedFit;
import org.modac.solver.internal.strata.StrataFit;
import org.modac.tasks.internal.task.Flags;

/** The strata of a fit, before and perhaps after fusion. */
public final class StrataResult {
  final StrataFit fit;
  final List<WaldTest> homogeneity;

  /** Null if no term was to be fused. */
  final FusedFit fused;

  public StrataResult(StrataFit fit, FusedFit fused) {
    this.fit = fit;
    this.fused = fused;
    homogeneity = fit.homogeneity();
  }

  List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    fit.warnings().stream().map(Flags::sentence).forEach(warnings::add);
    if (fused != null) {
      fused.warnings().stream().map(Flags::sentence).forEach(warnings::add);
      List<String> doubtful =
          IntStream.range(0, fit.model.layout.fused)
              .filter(f -> fused.groups.count(f) > 1 && homogeneity.get(f).pValue() > 0.05)
              .mapToObj(fit.model::name)
              .collect(Collectors.toList());
      if (!doubtful.isEmpty()) {
        warnings.add(
            "These terms are split into groups although the test of equality finds no difference,"
                + " so the groups may be noise: "
                + Vocabulary.list(doubtful)
                + ". With many strata use --regroup, and judge the groups by --honest.");
      }
    }
    return warnings;
  }
}
