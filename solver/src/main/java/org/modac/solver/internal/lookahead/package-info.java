/**
 * Saves passes in a stratified fit of many independent rows. The client keeps the rows of the
 * smallest strata, a pass takes summaries at the points that later stages are expected to ask for,
 * and a summary serves for every point at which it is still accurate.
 */
package org.modac.solver.internal.lookahead;
