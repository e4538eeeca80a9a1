/**
 * Warnings and refusals as typed values. A {@code Condition} is a kind with its arguments, and
 * mentions a choice of the user's only as a {@code Setting}. The edge that shows it supplies a
 * {@code Vocabulary}: the command line names an option, the Java API a method. Each package lists
 * its own kinds in one enum.
 */
package org.modac.solver.internal.condition;
