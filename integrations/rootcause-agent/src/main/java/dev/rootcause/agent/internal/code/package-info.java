/** Decides which code is woven. */
@NullMarked
package dev.rootcause.agent.internal.code;

import org.jspecify.annotations.NullMarked;
