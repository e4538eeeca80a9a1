package org.modac.tasks.internal.task;

import java.util.Optional;
import org.modac.avro.internal.convert.ModelRecords;
import org.modac.solver.ModacException;
import org.modac.solver.internal.condition.Condition;
import org.modac.solver.internal.condition.ConditionException;
import org.modac.solver.internal.usage.UsageException;

/** Words the solver's conditions for the command line, on the client and in tasks alike. */
public final class Flags {
  private Flags() {}

  public static String sentence(Condition condition) {
    return condition.in(
        (setting, value) -> Optional.of(("--" + ModelRecords.key(setting) + " " + value).strip()));
  }

  /** Returns the error to show, whose class decides the exit status. */
  public static ModacException error(ConditionException failure) {
    String sentence = sentence(failure.condition());
    return failure.fault() == ConditionException.Fault.REQUEST
        ? new UsageException(sentence)
        : new ModacException(sentence, failure);
  }
}
