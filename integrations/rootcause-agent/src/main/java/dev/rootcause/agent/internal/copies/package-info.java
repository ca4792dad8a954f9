/** Copies objects to plain data, without running any of their code. */
@NullMarked
package dev.rootcause.agent.internal.copies;

import org.jspecify.annotations.NullMarked;
