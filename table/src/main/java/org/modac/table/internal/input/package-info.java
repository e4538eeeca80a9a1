/**
 * The module's entry point. {@code Table} lists the files under paths and globs, detects their
 * formats, samples them for column types, and cuts them into {@code TableSplit}s. A map task opens
 * its split as one cursor over the rows, which includes the columns of Hive partition folders.
 */
package org.modac.table.internal.input;
