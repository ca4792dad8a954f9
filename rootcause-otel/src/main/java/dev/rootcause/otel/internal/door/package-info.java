/** What the starter and the agent use of this module beyond its API. */
@NullMarked
package dev.rootcause.otel.internal.door;

import org.jspecify.annotations.NullMarked;
