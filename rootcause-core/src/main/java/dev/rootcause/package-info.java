/**
 * Creating reports. Start with {@link dev.rootcause.Report}, {@link dev.rootcause.Reports} and
 * {@link dev.rootcause.Hooks}.
 */
@NullMarked
package dev.rootcause;

import org.jspecify.annotations.NullMarked;
