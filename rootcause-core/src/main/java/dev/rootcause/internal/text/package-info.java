/** Work on plain text. It uses nothing else of the project. Not API: anything here may change. */
@NullMarked
package dev.rootcause.internal.text;

import org.jspecify.annotations.NullMarked;
