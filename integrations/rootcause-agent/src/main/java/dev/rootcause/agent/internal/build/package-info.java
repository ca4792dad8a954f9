/** What the build runs to make the jar. It is not in the jar. */
@NullMarked
package dev.rootcause.agent.internal.build;

import org.jspecify.annotations.NullMarked;
