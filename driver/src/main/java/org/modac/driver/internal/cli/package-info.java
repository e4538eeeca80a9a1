/**
 * The commands and their options, declared with picocli. A command parses its options, calls the
 * analysis or job, and prints the result. {@code RootCommand} chooses the command and turns a
 * failure into a message and an exit status.
 */
package org.modac.driver.internal.cli;
