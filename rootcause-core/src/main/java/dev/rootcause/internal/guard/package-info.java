/** Surviving the user's code, and warning when it fails. */
@NullMarked
package dev.rootcause.internal.guard;

import org.jspecify.annotations.NullMarked;
