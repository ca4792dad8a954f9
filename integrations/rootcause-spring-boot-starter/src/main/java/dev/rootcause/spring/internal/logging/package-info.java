/** Joining the logger that Boot has set up. */
@NullMarked
package dev.rootcause.spring.internal.logging;

import org.jspecify.annotations.NullMarked;
