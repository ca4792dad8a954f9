/** Prints the groups as text, as JSON and as a page. */
@NullMarked
package dev.rootcause.cli.output;

import org.jspecify.annotations.NullMarked;
