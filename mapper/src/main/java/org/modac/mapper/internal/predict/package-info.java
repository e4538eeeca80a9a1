/**
 * The map-only prediction job. {@code NewRowInputFormat} encodes each row as the stored fit
 * requires, and {@code PredictMapper} writes one output row for each input row, in order. A row
 * that cannot be predicted gets a note with the reason, and is counted in {@code PredictCounter}.
 */
package org.modac.mapper.internal.predict;
