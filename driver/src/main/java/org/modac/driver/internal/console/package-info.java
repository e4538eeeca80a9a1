/**
 * What a command shows while it runs. {@code Console} sends results to standard output and notes,
 * warnings and progress to standard error, so that results can be piped. {@code HadoopLog} switches
 * Hadoop's own log on or off.
 */
package org.modac.driver.internal.console;
