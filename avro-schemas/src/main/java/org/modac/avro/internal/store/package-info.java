/**
 * Reads and writes {@code summaries.avro}, the file that lets a fit be combined, fused or used for
 * prediction without its rows. {@code StoredFit} holds the format's version, and refuses a file
 * that is damaged or from a later release.
 */
package org.modac.avro.internal.store;
