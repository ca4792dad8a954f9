package dev.rootcause.cli.entries;

import dev.rootcause.cli.time.Time;
import dev.rootcause.internal.door.OutputDoor;
import org.jspecify.annotations.Nullable;

/**
 * What an entry says of its exception.
 *
 * @param rootCause its class and the start of its message, with any secrets
 * @param messageHash that of the root cause's whole message
 */
public record Failure(
    String fingerprint,
    String rootType,
    String rootCause,
    int messageHash,
    Place place,
    Facts facts,
    Count count) {
  private static final int LONGEST_CAUSE = 300;

  /** Secrets go before the cut, which could hide their shape. */
  public String safeRootCause() {
    String safe = OutputDoor.scrub(rootCause);
    return safe.length() > LONGEST_CAUSE ? safe.substring(0, LONGEST_CAUSE) + "..." : safe;
  }

  /**
   * How many failures an entry stands for. Only a failure file says more than {@link #ONE}.
   *
   * @param since null unless it is a count line, which has no details of its failures
   * @param logged null unless it is from a failure file
   */
  public record Count(long times, @Nullable Time since, @Nullable Boolean logged) {
    public static final Count ONE = new Count(1, null, null);

    public boolean wasNeverLogged() {
      return logged != null && !logged;
    }
  }
}
