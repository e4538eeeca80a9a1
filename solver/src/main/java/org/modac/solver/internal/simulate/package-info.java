/**
 * The simulation designs of the papers, as seeded generators of any size. Each knows its true
 * coefficients, and the model and procedure with which its paper analyses it.
 */
package org.modac.solver.internal.simulate;
