/** Turns a file into lines. */
@NullMarked
package dev.rootcause.cli.input;

import org.jspecify.annotations.NullMarked;
