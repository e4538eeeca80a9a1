/**
 * The entry points of {@code modac.jar}: {@code Modac} for the command line and {@code hadoop jar},
 * and {@code OozieAction} for workflows. Users' scripts name these classes, so their names must not
 * change. Everything under {@code internal} may.
 */
package org.modac.driver;
