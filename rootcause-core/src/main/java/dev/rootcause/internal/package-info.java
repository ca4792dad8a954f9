/** The state behind reports and hooks. Not API: anything here may change. */
@NullMarked
package dev.rootcause.internal;

import org.jspecify.annotations.NullMarked;
