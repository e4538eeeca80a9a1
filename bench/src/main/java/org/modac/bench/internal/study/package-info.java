/**
 * What the simulation studies share. A {@code Study} names each setting as a {@code Cell}, whose
 * replicates are saved as they end. It gets back their {@code Figures}, means with Monte Carlo
 * errors, and prints them in the manual's Markdown. {@code Studies} runs every study in turn.
 */
package org.modac.bench.internal.study;
