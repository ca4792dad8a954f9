/** A service that has only the OpenTelemetry API, and runs under the Java agent. */
@NullMarked
package shop;

import org.jspecify.annotations.NullMarked;
