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
  public void anOpenQuoteIsRefused() {
    UsageException e =
        assertThrows(UsageException.class, () -> ActionArguments.expand("--options=--levels 'a=b"));
    assertEquals("A quote is left open in the options --levels 'a=b; close it.", e.getMessage());
  }
}
