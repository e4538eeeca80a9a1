package org.modac.solver.internal.condition;

/** What can be wrong with the value of any numeric setting. */
public enum SettingCondition implements Condition.Kind {
  NEGATIVE("%s must be a number of at least 0."),
  OUT_OF_RANGE("%s must lie between %d and %d.");

  private final String template;

  SettingCondition(String template) {
    this.template = template;
  }

  @Override
  public String template() {
    return template;
  }
}
