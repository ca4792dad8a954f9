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
  private boolean isCaught;

  /** Whether the failure file has it, so that it must not be used for another throw. */
  boolean isShared;

  void clear() {
    count = 0;
    last = null;
    isCaught = false;
  }

  /** Whether the exception has come to this site by the same throw. */
  boolean goesOnAt(String text) {
    if (count == 0 || sites[0] == text) {
      return false;
    }
    Site site = Site.decode(text);
    return site.mark() == Site.THROWS ? isInLastMethod(site) : !isCaught;
  }

  private boolean isInLastMethod(Site site) {
    return last != null && last.method().equals(site.method()) && last.type().equals(site.type());
  }

  void add(String text, Throwable exception) {
    Site site = Site.decode(text);
    // A rethrow and a recursion add nothing.
    boolean isKnown = site.mark() == Site.THROWS && isInLastMethod(site);
    for (int i = 0; i < count; i++) {
      isKnown |= sites[i] == text;
    }
    if (!isKnown && count < MAX_FRAMES) {
      sites[count] = text;
      count++;
    }
    last = site;
    isCaught = site.catches(exception);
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
