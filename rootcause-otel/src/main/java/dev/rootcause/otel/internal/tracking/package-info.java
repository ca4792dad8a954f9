/** Linking each span to its ancestors, and finding it again by its ids. Not API. */
@NullMarked
package dev.rootcause.otel.internal.tracking;

import org.jspecify.annotations.NullMarked;
