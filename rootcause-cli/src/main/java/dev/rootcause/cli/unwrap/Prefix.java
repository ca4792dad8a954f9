package dev.rootcause.cli.unwrap;

import dev.rootcause.cli.time.Time;
import org.jspecify.annotations.Nullable;

/**
 * What a collector has put before a program's line.
 *
 * @param name what tells the program from others, or nothing
 * @param isPart whether the line goes on in that program's next one
 */
record Prefix(int length, String name, @Nullable Time time, boolean isPart) {}
