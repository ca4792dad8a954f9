/** Getting spans from Boot's tracing. */
@NullMarked
package dev.rootcause.spring.internal.tracing;

import org.jspecify.annotations.NullMarked;
