/** The values of variables as plain data, and their text form. Not API. */
@NullMarked
package dev.rootcause.internal.door.values;

import org.jspecify.annotations.NullMarked;
