/** The parts that run in the OpenTelemetry agent's class loader for extensions, beside its SDK. */
@NullMarked
package dev.rootcause.agent.internal.extension;

import org.jspecify.annotations.NullMarked;
