/** A vet's clinic that knows nothing of Rootcause or of OpenTelemetry. */
@NullMarked
package clinic;

import org.jspecify.annotations.NullMarked;
