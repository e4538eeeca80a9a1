/**
 * The client side of prediction: it reads a fit's estimates, runs the map-only job that writes the
 * predictions as CSV files, and tells the user how many rows got no prediction, and why.
 */
package org.modac.driver.internal.predict;
