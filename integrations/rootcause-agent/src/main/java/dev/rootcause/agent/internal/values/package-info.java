/** Copies the variables of the frames that an exception leaves, and decides who may see them. */
@NullMarked
package dev.rootcause.agent.internal.values;

import org.jspecify.annotations.NullMarked;
