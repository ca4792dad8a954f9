/** Helpers shared by the tests of every module. */
@NullMarked
package dev.rootcause.testing;

import org.jspecify.annotations.NullMarked;
