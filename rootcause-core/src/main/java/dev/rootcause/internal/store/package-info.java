/** The serialized form. */
@NullMarked
package dev.rootcause.internal.store;

import org.jspecify.annotations.NullMarked;
