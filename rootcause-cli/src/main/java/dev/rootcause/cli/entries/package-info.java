/** Finds and reads the entries that have an exception. */
@NullMarked
package dev.rootcause.cli.entries;

import org.jspecify.annotations.NullMarked;
