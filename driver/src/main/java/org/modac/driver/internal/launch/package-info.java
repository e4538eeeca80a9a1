/**
 * Starting under a scheduler. {@code Launcher} picks up the configuration and security tokens that
 * Oozie hands to an action, and {@code ActionArguments} turns a workflow's fixed list of arguments
 * into a command line.
 */
package org.modac.driver.internal.launch;
