package org.modac.solver;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import org.junit.Test;
import org.modac.solver.internal.glm.FamilyCondition;
import org.modac.solver.internal.strata.StrataCondition;

public class MethodsTest {
  @Test
  public void namesMethodsAndLeavesOutAdviceThatTheApiCannotFollow() {
    assertTrue(
        Methods.sentence(FamilyCondition.OVERDISPERSED.of(2.0))
            .endsWith("use withFamily(QUASIPOISSON) or withCovariance(ROBUST)."));
    assertEquals(
        "The strata's own estimates have not converged.",
        Methods.sentence(StrataCondition.NOT_CONVERGED.of()));
  }

  @Test
  public void rowsThatCannotBeFittedGiveTheDocumentedException() {
    Dataset rows =
        Dataset.of(new double[] {1, 2, 4}).withNumber("x", new double[] {1e200, 0, -1e200});
    assertThrows(ModacException.class, () -> Regression.withDefaults().fit(rows));
  }
}
