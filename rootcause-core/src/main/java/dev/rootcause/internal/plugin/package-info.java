/** Asking other modules what they know of an exception. */
@NullMarked
package dev.rootcause.internal.plugin;

import org.jspecify.annotations.NullMarked;
