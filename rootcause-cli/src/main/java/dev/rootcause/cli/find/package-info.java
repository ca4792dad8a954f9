/** Chooses entries by text, trace and time, and keeps those that will be printed. */
@NullMarked
package dev.rootcause.cli.find;

import org.jspecify.annotations.NullMarked;
