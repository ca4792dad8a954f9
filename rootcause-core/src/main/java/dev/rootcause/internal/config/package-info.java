/** Settings and code, resolved into one value. */
@NullMarked
package dev.rootcause.internal.config;

import org.jspecify.annotations.NullMarked;
