/** Printing reports: styles, and the plain tree that a renderer reads. */
@NullMarked
package dev.rootcause.render;

import org.jspecify.annotations.NullMarked;
