/**
 * The only internal types that Rootcause's other modules use. Not API: they may change in any
 * release, so all modules must have the same version.
 */
@NullMarked
package dev.rootcause.internal.door;

import org.jspecify.annotations.NullMarked;
