/** Prints logged exceptions with their spans, or as trees, in Log4j 2. */
@NullMarked
package dev.rootcause.log4j2;

import org.jspecify.annotations.NullMarked;
