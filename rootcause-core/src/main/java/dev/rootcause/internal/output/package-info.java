/** Building a tree and rendering it, until the text fits its budget. */
@NullMarked
package dev.rootcause.internal.output;

import org.jspecify.annotations.NullMarked;
