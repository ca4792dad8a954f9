/** Learning where each exception was thrown, and when that may be told. Not API. */
@NullMarked
package dev.rootcause.otel.internal.throwsites;

import org.jspecify.annotations.NullMarked;
