/**
 * Avro container files as input. {@code AvroLayout} maps the schema to columns, and {@code
 * AvroRecords} decodes the blocks that begin in a split. {@code Container} replaces Avro's own file
 * reader, which would take a truncated file for a complete one.
 */
package org.modac.table.internal.avro;
