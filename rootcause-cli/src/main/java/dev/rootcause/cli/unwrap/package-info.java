/** Gives the lines that a program wrote, whatever they were wrapped in. */
@NullMarked
package dev.rootcause.cli.unwrap;

import org.jspecify.annotations.NullMarked;
