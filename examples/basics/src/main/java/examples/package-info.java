/** One short program per topic. */
@NullMarked
package examples;

import org.jspecify.annotations.NullMarked;
