/** Adds spans and reports to the exceptions that {@code java.util.logging} logs. */
@NullMarked
package dev.rootcause.jul;

import org.jspecify.annotations.NullMarked;
