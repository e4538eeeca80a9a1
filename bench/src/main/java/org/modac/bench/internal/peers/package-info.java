/**
 * Compares modac with Spark MLlib and R on the same files. The {@code Workbench} keeps the data and
 * runs each {@code Program} as a whole process under GNU time, and {@code Agreement} measures how
 * far their estimates and standard errors lie apart.
 */
package org.modac.bench.internal.peers;
