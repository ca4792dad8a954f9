package dev.rootcause.cli.entries;

import dev.rootcause.cli.input.Line;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a logger wrote for one call. Its text still has its secrets: see {@link SafeText}.
 *
 * @param lines they keep much of the log alive, so whoever keeps them makes a copy
 * @param failure null if it has no exception, or none that could be read
 * @param hasTrace whether it has frames or our block, even if it is no failure
 */
public record LogEntry(
    String file, Origin origin, List<Line> lines, @Nullable Failure failure, boolean hasTrace) {}
