/**
 * Studies of repeated measures: the recovery of groups in the designs of Wang, Wang and Song (2016)
 * and Tang and Song (2021).
 */
package org.modac.bench.internal.repeated;
