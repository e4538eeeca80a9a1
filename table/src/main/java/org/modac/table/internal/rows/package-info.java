/**
 * What every file format shares. A {@code Layout} describes one file, a {@code Piece} is a range of
 * its bytes, and {@code Rows} is the cursor that delivers the requested {@code Field}s as numbers
 * and label codes. The rules for column types, dates and missing values are here too, so that all
 * formats read a value alike. This package depends on no format.
 */
package org.modac.table.internal.rows;
