/**
 * Parquet files as input. {@code ParquetLayout} maps the footer's schema to columns, and {@code
 * ParquetRecords} reads a split's row groups page by page, fetching only the columns in use. Nested
 * columns are listed, but refused when a model uses them.
 */
package org.modac.table.internal.parquet;
