/**
 * The description of a model: its formula, its family with every default resolved, the columns that
 * have a role, and, once the input's types are known, its terms. The command line, the Java API, a
 * job's specification and the stored files each convert to a {@code Model} at their edge. Fits can
 * be combined exactly when their models are equal. How a model is estimated is not part of it.
 */
package org.modac.solver.internal.model;
