/** Not API: anything here may change in any release. */
@NullMarked
package dev.rootcause.jul.internal;

import org.jspecify.annotations.NullMarked;
