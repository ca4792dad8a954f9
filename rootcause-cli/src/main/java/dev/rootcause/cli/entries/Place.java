package dev.rootcause.cli.entries;

import java.util.List;

/**
 * Where the application was when it failed.
 *
 * @param frames the application's, innermost first
 * @param organisation the package that was guessed to be the application's, or nothing
 * @param wrapper the class of the outermost exception, or nothing if that is the root cause
 */
public record Place(List<String> frames, String organisation, String wrapper) {
  /** "Your frame", or nothing. */
  public String frame() {
    return frames.isEmpty() ? "" : frames.get(0);
  }
}
