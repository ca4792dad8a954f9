/** Finding secrets, by key and by shape. */
@NullMarked
package dev.rootcause.internal.secrets;

import org.jspecify.annotations.NullMarked;
