/**
 * What the simulation studies share: means over replicates with their Monte Carlo errors, and
 * tables in the manual's Markdown. {@code Studies} runs every study in turn.
 */
package org.modac.bench.internal.study;
