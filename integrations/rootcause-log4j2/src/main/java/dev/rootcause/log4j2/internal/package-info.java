/** Not API: anything here may change in any release. */
@NullMarked
package dev.rootcause.log4j2.internal;

import org.jspecify.annotations.NullMarked;
