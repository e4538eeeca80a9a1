package org.modac.solver.internal.mixed;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import java.util.Arrays;
import java.util.List;
import org.junit.Test;
import org.modac.solver.internal.condition.Condition;
import org.modac.solver.internal.memory.Frame;

/** Intervals from z are too short with some tens of groups, and those from t are not. */
public class FewGroupsTest {
  private static List<Condition> warnings(String family, String response, int groups) {
    GroupedRows rows = new GroupedRows();
    List<String> labels =
        List.of(Arrays.stream(rows.labels("g")).distinct().toArray(String[]::new));
    String[] merged =
        Arrays.stream(rows.labels("g"))
            .map(label -> "g" + Math.min(labels.indexOf(label), groups - 1))
            .toArray(String[]::new);
    Frame frame =
        new Frame(rows.numbers(response))
            .group(merged)
            .random(GroupedRows.INTERCEPT)
            .number("x", rows.numbers("x"));
    return GroupedRows.fit(family, frame).warnings();
  }

  @Test
  public void aLogisticFitWarnsBelowThirtyGroups() {
    assertTrue(warnings("binomial", "event", 29).contains(MixedCondition.FEW_GROUPS_FOR_Z.of(29)));
    assertFalse(warnings("binomial", "event", 30).contains(MixedCondition.FEW_GROUPS_FOR_Z.of(30)));
  }

  @Test
  public void aGaussianFitWarnsOnlyBelowSix() {
    assertEquals(List.of(), warnings("gaussian", "y", 29));
    assertTrue(warnings("gaussian", "y", 5).contains(MixedCondition.FEW_GROUPS.of(5)));
  }
}
