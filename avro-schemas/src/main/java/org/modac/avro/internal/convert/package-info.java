/**
 * Converts the solver's summaries and designs to and from the records generated from the {@code
 * .avsc} files. The same records cross the shuffle and are stored on disk, so a change here must
 * still read the files of earlier releases.
 */
package org.modac.avro.internal.convert;
