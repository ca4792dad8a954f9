/** The quick start's program, which knows nothing of Rootcause. */
@NullMarked
package first;

import org.jspecify.annotations.NullMarked;
