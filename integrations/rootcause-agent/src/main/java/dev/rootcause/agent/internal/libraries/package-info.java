/** The copies of Rootcause that applications have, and which of them a log entry belongs to. */
@NullMarked
package dev.rootcause.agent.internal.libraries;

import org.jspecify.annotations.NullMarked;
