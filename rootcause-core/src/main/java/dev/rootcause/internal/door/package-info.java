/** What Rootcause's other modules use of core beyond its API. */
@NullMarked
package dev.rootcause.internal.door;

import org.jspecify.annotations.NullMarked;
