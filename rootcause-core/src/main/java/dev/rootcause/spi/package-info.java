/** Extension points for libraries that bring attachments of their own, as span traces do. */
@NullMarked
package dev.rootcause.spi;

import org.jspecify.annotations.NullMarked;
