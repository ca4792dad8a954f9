/** The demo: a small HTTP shop with a real tracer and a real database. */
@NullMarked
package shop;

import org.jspecify.annotations.NullMarked;
