/** A Spring Boot service with the starter as a dependency, and no set-up code for it. */
@NullMarked
package shop;

import org.jspecify.annotations.NullMarked;
