/** The failure file: which failures get a line, which are counted, and the disk. */
@NullMarked
package dev.rootcause.internal.file;

import org.jspecify.annotations.NullMarked;
