package org.modac.driver.internal.cli;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.Test;
import org.modac.avro.internal.convert.ModelRecords;
import org.modac.solver.internal.condition.Setting;
import org.modac.solver.internal.strata.StrataCondition;
import org.modac.tasks.internal.task.Flags;
import picocli.CommandLine;

public class FlagsTest {
  @Test
  public void everySettingIsAnOptionOfSomeCommand() {
    Set<String> options = new HashSet<>();
    RootCommand.commands()
        .forEach(
            command ->
                options.addAll(new CommandLine(command).getCommandSpec().optionsMap().keySet()));
    for (Setting setting : Setting.values()) {
      assertTrue(setting.name(), options.contains("--" + ModelRecords.key(setting)));
    }
  }

  @Test
  public void namesFlagsAndLeavesUsersTextAlone() {
    assertEquals(
        "--fuse names '{REFINE} [%s] $1', which is not a term of the model; choose from all, a, b.",
        Flags.sentence(StrataCondition.UNKNOWN_TERM.of("{REFINE} [%s] $1", List.of("a", "b"))));
    assertEquals(
        "The strata's own estimates have not converged; allow more passes with --refine exact.",
        Flags.sentence(StrataCondition.NOT_CONVERGED.of()));
  }
}
