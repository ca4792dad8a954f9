/** Escaping, cutting, JSON tokens, and finding secrets in text. */
@NullMarked
package dev.rootcause.internal.text;

import org.jspecify.annotations.NullMarked;
