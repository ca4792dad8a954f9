/** Counts entries by fingerprint, in bounded memory. */
@NullMarked
package dev.rootcause.cli.groups;

import org.jspecify.annotations.NullMarked;
