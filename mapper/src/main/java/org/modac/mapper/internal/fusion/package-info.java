/**
 * The map side of the fusion job. Its input is the summaries of the strata, not rows: {@code
 * StratumMapper} turns each into that stratum's part of the loss, for one reducer to trace the path
 * of the penalty.
 */
package org.modac.mapper.internal.fusion;
