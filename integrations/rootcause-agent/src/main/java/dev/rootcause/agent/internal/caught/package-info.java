/** The exceptions that each thread has seen in the last moments of its request or task. */
@NullMarked
package dev.rootcause.agent.internal.caught;

import org.jspecify.annotations.NullMarked;
