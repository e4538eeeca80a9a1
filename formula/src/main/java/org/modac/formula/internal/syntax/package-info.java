/**
 * R's formula language, independent of any data. {@code Formula} parses text into {@code
 * Expression}s, and {@code TermAlgebra} expands the operators of Wilkinson and Rogers (1973) into a
 * {@code TermList}, in R's order and with R's spelling, so that coefficients get the names that R
 * gives them.
 */
package org.modac.formula.internal.syntax;
