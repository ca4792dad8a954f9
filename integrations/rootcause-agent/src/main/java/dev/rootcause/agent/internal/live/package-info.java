/** Reads the variables of libraries and the JDK from the stack, while an exception is made. */
@NullMarked
package dev.rootcause.agent.internal.live;

import org.jspecify.annotations.NullMarked;
