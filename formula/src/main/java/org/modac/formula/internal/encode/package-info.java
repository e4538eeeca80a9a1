/**
 * Turns rows into the model matrix. On the client, {@code Encoding} binds a formula to a table's
 * columns and decides which are factors. In a task, {@code BlockReader} drops incomplete rows and
 * fills the solver's blocks, adding a column for each level as it is met. {@code StoredEncoding}
 * and {@code CovariateReader} do the same for prediction, with the levels that the fit saw.
 */
package org.modac.formula.internal.encode;
