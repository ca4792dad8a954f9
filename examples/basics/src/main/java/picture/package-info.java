/** Makes the README's picture. */
@NullMarked
package picture;

import org.jspecify.annotations.NullMarked;
