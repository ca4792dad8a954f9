/** The command that turns logs into a list of failures. It has no API. */
@NullMarked
package dev.rootcause.cli;

import org.jspecify.annotations.NullMarked;
