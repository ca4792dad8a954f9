/** The beans that set up Rootcause in Quarkus. Not API: anything here may change. */
@NullMarked
package dev.rootcause.quarkus.internal;

import org.jspecify.annotations.NullMarked;
