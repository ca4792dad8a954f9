/** The built-in renderers. Not API: anything here may change. */
@NullMarked
package dev.rootcause.internal.render;

import org.jspecify.annotations.NullMarked;
