/** Reads the times that logs have, and compares them. */
@NullMarked
package dev.rootcause.cli.time;

import org.jspecify.annotations.NullMarked;
