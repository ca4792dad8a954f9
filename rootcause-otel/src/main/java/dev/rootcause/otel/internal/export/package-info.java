/** Deciding which unsampled spans are exported as a failure, and what they then hold. Not API. */
@NullMarked
package dev.rootcause.otel.internal.export;

import org.jspecify.annotations.NullMarked;
