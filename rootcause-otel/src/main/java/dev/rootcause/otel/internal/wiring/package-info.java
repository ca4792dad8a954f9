/**
 * Joining the SDK: its services, and what its callbacks call. Like the packages that it uses, it
 * links with nothing but the SDK and the JDK, because the Java agent loads it without core or
 * SLF4J. Not API.
 */
@NullMarked
package dev.rootcause.otel.internal.wiring;

import org.jspecify.annotations.NullMarked;
