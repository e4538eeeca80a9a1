/**
 * Compressed files as streams of plain bytes, without native libraries. {@code Compression} tells
 * the kind from a file's first bytes. Every stream fails on data that ends too soon, where Hadoop's
 * own codecs can take the cut for the end.
 */
package org.modac.table.internal.compress;
