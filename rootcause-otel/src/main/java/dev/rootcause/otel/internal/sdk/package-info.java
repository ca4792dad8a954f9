/**
 * The SDK's side: it links with nothing but the SDK and the JDK, because the Java agent loads it
 * without core or SLF4J. Not API: anything here may change.
 */
@NullMarked
package dev.rootcause.otel.internal.sdk;

import org.jspecify.annotations.NullMarked;
