/** Changes classes as they load, so that they call the agent. */
@NullMarked
package dev.rootcause.agent.internal.weave;

import org.jspecify.annotations.NullMarked;
