package org.modac.driver.internal.launch;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;

import org.junit.Test;
import org.modac.solver.internal.usage.UsageException;

public class ActionArgumentsTest {
  @Test
  public void aFormulaStaysOneWord() {
    String[] args = {"fit", "--formula=y ~ (a + b)^2 * I(c < 1 & d == 'it is')"};
    assertArrayEquals(args, ActionArguments.expand(args));
  }

  @Test
  public void unsetOptionsAreLeftOut() {
    assertArrayEquals(
        new String[] {"combine", "--from=day=", "--overwrite"},
        ActionArguments.expand(
            "combine", "--from=", null, "--from=day=", "--strata= ", "--overwrite", "--options="));
  }

  @Test
  public void quotesKeepWordsTogether() {
    assertArrayEquals(
        new String[] {"--levels", "city=New York,Xi'an", "--missing", "", "-Da=\\t $b *"},
        ActionArguments.expand(
            "--options= --levels city=\"New York,Xi'an\"\t--missing ''  -Da='\\t $b *'"));
  }

  @Test
  public void aTotalReadsRowsAsTheDayDoesAndIsReportedAsCombineAsks() {
    assertEquals(
        "--levels a=b,c --refine exact -D x=1 --quiet --seed=3 --fuse all -D y=2",
        String.join(
            " ",
            ActionArguments.expand(
                "--day-options=--levels a=b,c --fuse x --honest --refine exact --confidence=0.8"
                    + " --seed 2 --quiet -D x=1",
                "--options=--quiet --seed=3 --refine 0 --fuse all -D y=2")));
    assertArrayEquals(
        new String[] {"--missing", "?"},
        ActionArguments.expand("--day-options=--confidence 0.8 --missing ?", "--options="));
  }

  @Test
  public void anOpenQuoteIsRefused() {
    UsageException e =
        assertThrows(UsageException.class, () -> ActionArguments.expand("--options=--levels 'a=b"));
    assertEquals("A quote is left open in the options --levels 'a=b; close it.", e.getMessage());
  }
}
