/**
 * Fits that were written earlier, here or at another site. This package opens them, checks that
 * they are of the same model, and adds their summaries, so that they can be combined, fused or used
 * for prediction without their rows.
 */
package org.modac.driver.internal.stored;
