/** Adds spans and reports to the exceptions that Logback logs, or prints them as trees. */
@NullMarked
package dev.rootcause.logback;

import org.jspecify.annotations.NullMarked;
