/** The extension of the OpenTelemetry Java agent. Not API: anything here may change. */
@NullMarked
package dev.rootcause.agent.internal;

import org.jspecify.annotations.NullMarked;
