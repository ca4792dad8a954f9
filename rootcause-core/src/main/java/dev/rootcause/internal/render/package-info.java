/** Plain data to text. It takes its settings as arguments, and reads no exception. */
@NullMarked
package dev.rootcause.internal.render;

import org.jspecify.annotations.NullMarked;
