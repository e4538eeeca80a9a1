/** Studies of fits from the summaries of sites. */
package org.modac.bench.internal.sites;
