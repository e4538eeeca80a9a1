/**
 * Studies of the groups that marginal likelihood chooses: how often it splits equal strata, how
 * well it finds true groups and outliers, and how its shrunken estimates compare with normal random
 * effects.
 */
package org.modac.bench.internal.groups;
