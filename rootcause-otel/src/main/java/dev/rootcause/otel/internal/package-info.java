/**
 * The application's side: it links without the SDK, which under the Java agent is out of its reach.
 * Not API: anything here may change.
 */
@NullMarked
package dev.rootcause.otel.internal;

import org.jspecify.annotations.NullMarked;
