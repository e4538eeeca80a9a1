/**
 * The error for a request that is wrong whatever the rows hold. The modules that read files,
 * formulas and options throw it with their own sentence; the solver itself reports conditions
 * instead.
 */
package org.modac.solver.internal.usage;
