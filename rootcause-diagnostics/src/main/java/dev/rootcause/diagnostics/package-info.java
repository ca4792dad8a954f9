/** What a process is doing, and why it died. Everything here is off until it is asked for. */
@NullMarked
package dev.rootcause.diagnostics;

import org.jspecify.annotations.NullMarked;
