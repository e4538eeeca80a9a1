package org.modac.solver.internal.model;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertNotEquals;
import static org.junit.Assert.assertThrows;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.Test;
import org.modac.solver.internal.condition.ConditionException;
import org.modac.solver.internal.condition.Setting;
import org.modac.solver.internal.design.Design;
import org.modac.solver.internal.design.Term;
import org.modac.solver.internal.design.Variable;
import org.modac.solver.internal.repeated.Marginal;
import org.modac.solver.internal.repeated.Structure;
import org.modac.solver.internal.summary.BlockSummary;
import org.modac.solver.internal.survival.Cox;

public class ModelTest {
  private static ModelBuilder bound(String family, Variable variable) {
    return Model.builder()
        .formula("y ~ g")
        .family(family)
        .binding(new Binding(new Design(true, List.of(Term.of(variable))), List.of(), Map.of()));
  }

  private static ModelBuilder bound(String family) {
    return bound(family, Variable.factor("g"));
  }

  private static Model subjects(
      String column, Structure correlation, Marginal.Equations equations) {
    return bound("gaussian")
        .repeated(RepeatedMeasures.of(column, null, correlation, equations, false))
        .build();
  }

  private static void assertSameModel(Model one, Model other) {
    assertEquals(one, other);
    assertEquals(one.hashCode(), other.hashCode());
    assertEquals(Optional.empty(), one.differenceFrom(other));
  }

  private static void assertDiffersIn(Object field, Model one, Model other) {
    assertNotEquals(one, other);
    assertEquals(field, one.differenceFrom(other).orElseThrow().field);
    assertEquals(field, other.differenceFrom(one).orElseThrow().field);
  }

  @Test
  public void aDefaultThatIsSpelledOutChangesNothing() {
    assertSameModel(bound("tweedie").build(), bound("Tweedie").variancePower(1.5).build());
    assertSameModel(bound("cox").build(), bound("cox").baseline(Cox.Baseline.STRATIFIED).build());
    assertSameModel(
        bound("poisson").build(),
        bound("poisson").covariance(BlockSummary.Covariance.MODEL).build());
    assertSameModel(
        subjects("id", null, null), subjects("ID", Structure.INDEPENDENCE, Marginal.Equations.GEE));
    assertSameModel(subjects("id", null, null), subjects("id", null, null).toBuilder().build());
  }

  @Test
  public void aDifferenceNamesItsField() {
    Model plain = bound("gaussian").build();
    assertDiffersIn(Setting.FAMILY, plain, bound("poisson").build());
    assertDiffersIn(
        Setting.VARIANCE_POWER,
        bound("tweedie").build(),
        bound("tweedie").variancePower(1.6).build());
    assertDiffersIn(Setting.WEIGHTS, plain, bound("gaussian").weights("w").build());
    assertDiffersIn(Setting.CLUSTER, plain, subjects("id", null, null));
    assertDiffersIn(
        Setting.CORRELATION,
        subjects("id", null, null),
        subjects("id", Structure.EXCHANGEABLE, null));
    assertDiffersIn("formula", plain, bound("gaussian").formula("log(y) ~ g").build());
    assertDiffersIn("variable g", plain, bound("gaussian", Variable.number("g")).build());
  }

  @Test
  public void aParameterOfAnotherFamilyIsRefused() {
    ConditionException refusal =
        assertThrows(ConditionException.class, () -> bound("poisson").variancePower(1.5).build());
    assertEquals(
        ModelCondition.OTHER_FAMILY.of(Setting.VARIANCE_POWER, "tweedie"), refusal.condition());
    assertEquals(ConditionException.Fault.REQUEST, refusal.fault());
  }
}
