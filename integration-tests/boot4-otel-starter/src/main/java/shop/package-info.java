/** A Spring Boot service traced by OpenTelemetry's own starter. */
@NullMarked
package shop;

import org.jspecify.annotations.NullMarked;
