/**
 * Runs a MapReduce job, locally or on a cluster, whatever it computes. {@code JobRunner} configures
 * and submits it, shows its progress, kills it if the client ends, and reports why it failed. Most
 * other classes remove start-up costs of Hadoop's local runner, which would dominate a small fit.
 */
package org.modac.driver.internal.job;
