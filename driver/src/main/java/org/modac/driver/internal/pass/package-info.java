/**
 * The MapReduce jobs behind an analysis. The solver asks for passes over the rows; this package
 * runs each as a job, sorts the rows first where the model needs that, and checks that every pass
 * saw the same input. The fusion and simulation jobs are set up here too.
 */
package org.modac.driver.internal.pass;
