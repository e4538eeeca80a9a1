package org.modac.driver;

import org.modac.driver.internal.launch.Client;

/**
 * The main class of an Oozie {@code <java>} action. It fails by throwing, because Oozie hands an
 * exception's message to the workflow, but of an exit only the status.
 */
public final class OozieAction {
  private OozieAction() {}

  /**
   * Runs one command. {@code --NAME=} with no value is left out, and {@code --options=TEXT} stands
   * for the words of the text.
   *
   * @throws org.modac.solver.ModacException with the command's own sentence, if it fails
   */
  public static void main(String[] args) {
    if (JavaVersion.isTooOld()) {
      throw new IllegalStateException(
          JavaVersion.refusal(
              "set oozie.launcher.env to JAVA_HOME=DIR in the workflow's global configuration,"
                  + " where DIR holds a later Java on every node"));
    }
    Client.runAction(args);
  }
}
