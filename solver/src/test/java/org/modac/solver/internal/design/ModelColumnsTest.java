package org.modac.solver.internal.design;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.Test;
import org.modac.solver.internal.condition.ConditionException;

/** The comparison with R's model matrices is in the mapper module, which has the formula parser. */
public class ModelColumnsTest {
  private static final Term SITE = Term.of(Variable.factor("site"));

  @Test
  public void aFinalPeriodOrFullWidthLettersMakeLevelsLookAlike() {
    for (List<String> pair : List.of(List.of("drug", "drug."), List.of("ab", "\uff41\uff42"))) {
      assertEquals(pair, LevelOrder.lookalikes(pair));
    }
    assertEquals(List.of(), LevelOrder.lookalikes(List.of("A", "A+", "A-")));
  }

  @Test
  public void aFactorWithOneLevelHasNoContrast() {
    ModelColumns model =
        ModelColumns.of(
            new Design(true, List.of(SITE, Term.of(Variable.number("age")))),
            sites(Stream.of("A")));
    assertEquals(List.of("(Intercept)", "age"), model.names());
    assertEquals(Column.CONSTANT, model.columns().get(0));
    assertEquals(List.of(-1, 1), List.of(model.termOf(0), model.termOf(1)));
    assertEquals(List.of("site"), model.constantFactors());
  }

  @Test
  public void levelsSortByCodePointAndCaseTwinsAreNamed() {
    List<String> sorted = List.of("10", "9", "B", "b", "Ａ", "😀");
    ModelColumns model = ModelColumns.of(new Design(true, List.of(SITE)), sites(sorted.stream()));
    assertEquals(sorted, model.levels("site"));
    assertTrue(
        model
            .warnings()
            .get(0)
            .toString()
            .contains("'B' and 'b' of site differ only in letter case"));
  }

  @Test
  public void tooManyColumnsNameTheFactor() {
    Design design = new Design(true, List.of(SITE));
    List<Column> seen =
        sites(IntStream.rangeClosed(0, Design.MAX_COLUMNS).mapToObj(String::valueOf));
    assertEquals(
        Design.MAX_COLUMNS, ModelColumns.of(design, seen.subList(1, seen.size())).columns().size());
    assertTrue(
        assertThrows(ConditionException.class, () -> ModelColumns.of(design, seen))
            .getMessage()
            .contains("site has 10001 levels"));
  }

  private static List<Column> sites(Stream<String> levels) {
    return levels.map(level -> SITE.column(List.of(level))).collect(Collectors.toList());
  }
}
