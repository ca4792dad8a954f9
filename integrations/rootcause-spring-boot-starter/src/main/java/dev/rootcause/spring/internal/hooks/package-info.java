/** Keeping the hooks installed from an application's start to its end. */
@NullMarked
package dev.rootcause.spring.internal.hooks;

import org.jspecify.annotations.NullMarked;
