/** Prints logged exceptions as trees in Logback. */
@NullMarked
package dev.rootcause.logback;

import org.jspecify.annotations.NullMarked;
