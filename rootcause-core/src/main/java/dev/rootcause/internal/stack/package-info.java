/** Capturing and filtering frames. */
@NullMarked
package dev.rootcause.internal.stack;

import org.jspecify.annotations.NullMarked;
