/** The only classes that others can see in the jar. They run on Java 8, to say that we do not. */
@NullMarked
package dev.rootcause.agent.internal.launch;

import org.jspecify.annotations.NullMarked;
