/**
 * What the formats with a schema, Avro, Parquet and ORC, share. A format supplies {@code Records}
 * that fill a {@code Vector} per column with a batch of rows; {@code TypedRows} turns each value
 * into the number or label that a CSV copy of the file would give, so that a fit does not depend on
 * the format.
 */
package org.modac.table.internal.typed;
