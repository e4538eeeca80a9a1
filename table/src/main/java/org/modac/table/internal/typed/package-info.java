/**
 * What the formats with a schema, Avro and Parquet, share. A format supplies {@code Records} that
 * fill a {@code Cell} per column; {@code TypedRows} turns each cell into the number or label that a
 * CSV copy of the file would give, so that a fit does not depend on the format.
 */
package org.modac.table.internal.typed;
