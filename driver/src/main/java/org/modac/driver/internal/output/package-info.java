/**
 * Writes results safely. An {@code OutputFolder} is staged beside its target and appears whole or
 * not at all; it replaces only files that its {@code Manifest} lists as this program's own, and
 * clears up after killed runs. {@code CsvTable} is the format of every result table.
 */
package org.modac.driver.internal.output;
