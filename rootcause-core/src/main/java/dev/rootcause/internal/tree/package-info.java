/** The one reader of exceptions, which gives bounded plain data. */
@NullMarked
package dev.rootcause.internal.tree;

import org.jspecify.annotations.NullMarked;
