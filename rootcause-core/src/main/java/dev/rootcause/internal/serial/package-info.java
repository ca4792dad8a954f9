/** The serialized form. */
@NullMarked
package dev.rootcause.internal.serial;

import org.jspecify.annotations.NullMarked;
