/** A Quarkus service with no set-up code for Rootcause. */
@NullMarked
package shop;

import org.jspecify.annotations.NullMarked;
