package org.modac.formula.internal.encode;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertNotEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.junit.Test;
import org.modac.formula.internal.syntax.Formula;
import org.modac.solver.internal.block.Block;
import org.modac.solver.internal.design.Column;
import org.modac.solver.internal.design.Design;
import org.modac.solver.internal.design.ModelColumns;
import org.modac.solver.internal.model.Model;
import org.modac.solver.internal.usage.UsageException;

public class RandomTermsTest {
  private static final MemoryCatalog TABLE =
      MemoryCatalog.of(
          "y,x,z,sex,g", "1,1,5,F,1", "2,2,4,M,2.0", "3,4,2,M,NA", "4,8,NA,F,2", "5,3,1,M,1");

  /** The expected names are lme4's {@code lFormula(f, data)$reTrms$cnms}. */
  @Test
  public void blocksAreThoseOfLme4() throws IOException {
    assertEquals("[[(Intercept)]]", blocks("(1 | g)"));
    assertEquals("[[(Intercept)]]", blocks("((1 | factor(g)))"));
    assertEquals("[[(Intercept), x]]", blocks("(x | g)"));
    assertEquals("[[(Intercept), x]]", blocks("x + (1 + x | g)"));
    assertEquals("[[x]]", blocks("(0 + x | g)"));
    assertEquals("[[x]]", blocks("(x - 1 | g)"));
    assertEquals("[[(Intercept)], [x]]", blocks("(x || g)"));
    assertEquals("[[(Intercept)], [x]]", blocks("(1 | g) + (0 + x | g)"));
    assertEquals("[[x], [z], [x:z]]", blocks("(0 + x * z || g)"));
    assertEquals("[[(Intercept), log(x), sexM]]", blocks("(log(x) + sex | g)"));
    assertEquals("[[sexF, sexM]]", blocks("sex + (0 + sex | g)"));
    assertEquals("[[(Intercept), I(x > 2)TRUE]]", blocks("(I(x > 2) | g)"));
  }

  @Test
  public void randomTermsLeaveTheFixedOnesAlone() throws IOException {
    assertEquals(List.of("(Intercept)"), fixed("(0 + x | g)"));
    assertEquals(List.of("x"), fixed("0 + x + (1 + sex | g)"));
    assertEquals(List.of("(Intercept)", "x", "z", "sexM"), fixed(". + (x | G)"));
    assertEquals(List.of("(Intercept)", "I(x > 3 | z - 4)TRUE"), fixed("I(x > 3 | z - 4)"));
  }

  @Test
  public void aTermThatIsFixedAndRandomIsEncodedOnce() throws IOException {
    assertEquals(
        List.of("", "x", "z", "x:z", "log(x)"),
        block("x * z + (z:x + log(x) + x | g)").denseColumns.stream()
            .map(Column::quantity)
            .collect(Collectors.toList()));
    assertEquals(1, block("sex + (sex | g)").coded.size());
  }

  @Test
  public void groupsLabelTheRowsAndAMissingOneDropsItsRow() throws IOException {
    Block block = block("(1 | g)");
    assertEquals(4, block.size);
    assertEquals(List.of("1", "2"), block.strata.names);
    assertEquals(3, block("(z | g)").size);
    Model model = bind("(1 | g)").model();
    assertEquals(Optional.of("g"), model.group());
    assertFalse(model.hasStrata());
    assertEquals(model, bind("(1|g)").model());
    assertNotEquals(bind("(x | g)").model(), bind("(x || g)").model());
  }

  @Test
  public void whatCannotBeFittedIsRefusedByName() {
    assertRefused("(1 | g) + (1 | sex)", "both g and sex", "crossed", "fixed factor");
    assertRefused("(1 | g + sex)", "crossed");
    assertRefused("(1 | g/sex)", "nested", "inner");
    assertRefused("(1 | g:sex)", "interaction", "joins the labels");
    assertRefused("(1 | log(g))", "one column after the bar");
    assertRefused("(1 | 1)", "one column after the bar");
    assertRefused("(1 | g) + (x | g)", "the intercept is in both", "(0 + x | g)");
    assertRefused("(x:z | g) + (0 + z:x | g)", "z:x is in both");
    assertRefused("(sex || g)", "each of its levels", "(sex | g)");
    assertRefused("x * (1 | g)", "interaction", "(1 + x | g)");
    assertRefused("x + 1 | g", "parentheses", "(1 | g)");
    assertRefused("x || g", "parentheses");
    assertRefused("x - (1 | g)", "subtracted");
    assertRefused("(0 | g)", "no effect");
    assertRefused("(1 | g | sex)", "several bars");
    assertRefused("(x + (1 | g) | g)", "inside another");
    assertRefused("(offset(x) | g)", "offset()");
    assertRefused("(strata(sex) | g)", "Cox");
    assertRefused("(. | g)", "name the columns");
    assertRefused("(x > 1 | g)", "I(x > 1 | g)");
    assertRefused("I(x > 1 || z > 1)", "one |");
    assertRefused("0 + (1 | g)", "no fixed effect");
    assertRefused("(1 | y)", "also groups");
    assertRefused("(y | g)", "also on the right");
  }

  private static Encoding bind(String right) {
    return Encoding.bind(
        Model.builder().formula(Formula.parse("y ~ " + right).toString()).build(), TABLE);
  }

  private static Block block(String right) throws IOException {
    Encoding encoding = bind(right);
    return new BlockReader(
            encoding, TABLE.rows(encoding.fields()), 100, Long.MAX_VALUE, BadRows.FAIL)
        .next();
  }

  private static List<String> names(Design design, Block block) {
    List<Column> seen = new ArrayList<>(block.denseColumns);
    block.coded.forEach(term -> seen.addAll(term.columns));
    ModelColumns columns = ModelColumns.of(design, seen);
    assertTrue(seen.containsAll(columns.columns()));
    return columns.names();
  }

  private static List<String> fixed(String right) throws IOException {
    return names(bind(right).design(), block(right));
  }

  private static String blocks(String right) throws IOException {
    Block block = block(right);
    return bind(right).model().design().randomBlocks().stream()
        .map(design -> names(design, block))
        .collect(Collectors.toList())
        .toString();
  }

  private static void assertRefused(String right, String... phrases) {
    String message = assertThrows(UsageException.class, () -> bind(right)).getMessage();
    for (String phrase : phrases) {
      assertTrue(message, message.contains(phrase));
    }
  }
}
