package org.modac.solver.internal.design;

import org.modac.solver.internal.condition.Condition;

/** What can be wrong with a model's columns. */
public enum DesignCondition implements Condition.Kind {
  LEVELS_DIFFER_IN_CASE(
      "The levels '%s' and '%s' of %s differ only in letter case, letter form or a final period,"
          + " and are fitted apart; if they mean the same, spell them alike in the data."),
  LEVELS_DIFFER_IN_NOTATION(
      "The levels '%s' and '%s' of %s differ only in how the number is written and are"
          + " fitted apart; if they mean the same, spell them alike in the data."),
  TOO_MANY_TERMS("The model has more than %d columns; leave some terms out."),
  TOO_MANY_LEVELS(
      "The model has more than %d columns (%s); merge levels, or leave out a factor or an"
          + " interaction.");

  private final String template;

  DesignCondition(String template) {
    this.template = template;
  }

  @Override
  public String template() {
    return template;
  }
}
