/**
 * Presents a finished analysis: the tables printed on the terminal, and the CSV and JSON files of
 * the output folder. Users' scripts read these files, so columns keep their names and new ones go
 * last.
 */
package org.modac.driver.internal.result;
