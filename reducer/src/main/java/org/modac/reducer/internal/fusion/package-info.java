/**
 * The reduce side of the fusion job. The penalty couples all strata, so a single {@code
 * FuseReducer} gathers their parts of the loss, has the solver trace the path, and returns it to
 * the client.
 */
package org.modac.reducer.internal.fusion;
