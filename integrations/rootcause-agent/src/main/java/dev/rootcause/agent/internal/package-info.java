/** The agent itself, which runs in a class loader of its own. */
@NullMarked
package dev.rootcause.agent.internal;

import org.jspecify.annotations.NullMarked;
