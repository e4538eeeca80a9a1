/**
 * What all map and reduce tasks share. {@code Parcel} brings them the job's specification, {@code
 * Heartbeat} keeps Hadoop from timing out a long computation, {@code TaskFailure} takes an error
 * back to the client, and {@code SummaryKey} fixes the order in which summaries are added, so that
 * results are reproducible.
 */
package org.modac.tasks.internal.task;
