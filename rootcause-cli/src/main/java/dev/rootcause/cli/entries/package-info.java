/** Divides a program's lines into entries, and reads their exceptions. */
@NullMarked
package dev.rootcause.cli.entries;

import org.jspecify.annotations.NullMarked;
