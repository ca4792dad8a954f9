/** Escaping, cutting and JSON tokens. */
@NullMarked
package dev.rootcause.internal.text;

import org.jspecify.annotations.NullMarked;
