/**
 * Delimited text. {@code TextFormat} detects a file's compression, encoding, delimiter, header and
 * decimal mark from its first bytes, {@code RecordStart} finds the first row of a split, and {@code
 * TextRows} reads from there with {@code RecordScanner}. The scanner runs once per byte of input,
 * so measure any change to it with the benchmarks.
 */
package org.modac.table.internal.text;
