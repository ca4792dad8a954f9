/** Not API: anything here may change in any release. */
@NullMarked
package dev.rootcause.logback.internal;

import org.jspecify.annotations.NullMarked;
