package dev.rootcause.agent.internal.caught;

import dev.rootcause.agent.internal.weave.Site;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The woven frames that one throw of a stackless exception has passed. Such an object may be thrown
 * again and again, so this also tells where one throw ends. Noting a frame allocates nothing.
 */
@SuppressWarnings("ReferenceEquality") // A site's text is a constant of its class.
public final class Trail {
  private static final int MAX_FRAMES = 16;

  private final String[] sites = new String[MAX_FRAMES];
  private int count;
  private @Nullable Site last;
  private @Nullable String lastText;
  private boolean isCaught;

  /** Whether the failure file has it, so that it must not be used for another throw. */
  boolean isShared;

  void clear() {
    count = 0;
    last = null;
    lastText = null;
    isCaught = false;
  }

  /**
   * Adds the site, unless the exception has come to it by another throw. Returns whether it has.
   */
  boolean goesOnAt(String text, Throwable exception) {
    if (count > 0 && sites[0] == text) {
      return false;
    }
    // A recursion adds nothing, and nor does a rethrow.
    if (text == lastText) {
      return !isCaught;
    }
    Site site = Site.decode(text);
    boolean isRethrow = site.mark() == Site.THROWS && isInLastMethod(site);
    if (count > 0 && !isRethrow && (isCaught || site.mark() == Site.THROWS)) {
      return false;
    }
    if (!isRethrow && count < MAX_FRAMES && !has(text)) {
      sites[count] = text;
      count++;
    }
    last = site;
    lastText = text;
    isCaught = site.catches(exception);
    return true;
  }

  private boolean isInLastMethod(Site site) {
    return last != null && last.method().equals(site.method()) && last.type().equals(site.type());
  }

  private boolean has(String text) {
    for (int i = 0; i < count; i++) {
      if (sites[i] == text) {
        return true;
      }
    }
    return false;
  }

  /** Innermost first. */
  public List<StackTraceElement> frames() {
    List<StackTraceElement> frames = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      frames.add(Site.decode(sites[i]).frame());
    }
    return frames;
  }

  public int hash() {
    int hash = 0;
    for (int i = 0; i < count; i++) {
      hash = 31 * hash + sites[i].hashCode();
    }
    return hash;
  }
}
