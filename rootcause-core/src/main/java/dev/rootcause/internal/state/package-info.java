/** What a report holds. */
@NullMarked
package dev.rootcause.internal.state;

import org.jspecify.annotations.NullMarked;
