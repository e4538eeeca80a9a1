/**
 * ORC files as input. {@code OrcLayout} maps the footer's schema to columns, and {@code OrcRecords}
 * reads a split's stripes with ORC's own decoders, fetching only the columns in use.
 */
package org.modac.table.internal.orc;
