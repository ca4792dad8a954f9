/** A service that knows nothing of Rootcause or of OpenTelemetry. */
@NullMarked
package shop;

import org.jspecify.annotations.NullMarked;
