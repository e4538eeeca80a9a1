/**
 * Makes {@code report.html}, one page with inline SVG charts that loads nothing else. {@code
 * Report} builds it from the files of an output folder alone, so it can be remade without the rows.
 * All text enters through {@code Html}, which escapes it.
 */
package org.modac.driver.internal.report;
