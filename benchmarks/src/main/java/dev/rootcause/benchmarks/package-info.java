/** JMH benchmarks. {@link dev.rootcause.benchmarks.Ratios} runs them. */
@NullMarked
package dev.rootcause.benchmarks;

import org.jspecify.annotations.NullMarked;
