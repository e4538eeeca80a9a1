/**
 * Passes in which sites take the place of mappers. The centre sends a {@code Request}, each site
 * sends a {@code Reply}, and a {@code Round} turns the replies into a fit and the next request.
 *
 * <p>The centre keeps nothing between rounds. A request repeats the earlier questions, and the
 * centre runs the ordinary Newton loop over their answers until it comes to a question that has
 * none. So step halving and the detection of separation are those of a fit of rows.
 */
package org.modac.solver.internal.rounds;
