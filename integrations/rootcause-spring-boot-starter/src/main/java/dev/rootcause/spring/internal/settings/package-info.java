/** Our settings, as Spring's environment has them. */
@NullMarked
package dev.rootcause.spring.internal.settings;

import org.jspecify.annotations.NullMarked;
