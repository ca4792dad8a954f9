package dev.rootcause.agent.internal.values;

import dev.rootcause.agent.internal.code.Authorship;
import dev.rootcause.agent.internal.copies.ValueCopier;
import dev.rootcause.agent.internal.weave.Site;
import java.util.ArrayList;
import java.util.List;

/**
 * Decides which woven frames of one unwinding are copied. They come innermost first, so each kind
 * has a share of its own, and the application's outer frames still fit.
 */
final class FrameRoom {
  static final String RULE = "the innermost and the application's come first";

  private static final int OF_THE_APPLICATION = 20;
  private static final int OF_LIBRARIES = 7;
  private static final int AT_EACH_CALL_OF_A_LIBRARY = 3;
  private static final int REPEATS = 3;
  private static final int OF_ONE_METHOD = 3;

  private final List<Site> copied = new ArrayList<>();
  private int atHome;
  private int ofProject;
  private int ofLibraries;
  private int repeats;

  /**
   * Returns whether the frame is to be copied, and counts it if so.
   *
   * @param index its place in the stack
   * @param bytes what the copies take so far
   */
  boolean take(Site site, StackTraceElement[] stack, int index, int bytes) {
    int same = 0;
    for (Site each : copied) {
      same += each.method().equals(site.method()) && each.type().equals(site.type()) ? 1 : 0;
    }
    boolean fits = same == 0 ? takeFirst(site, stack, index, bytes) : takeRepeat(same, bytes);
    if (fits) {
      copied.add(site);
    }
    return fits;
  }

  private boolean takeFirst(Site site, StackTraceElement[] stack, int index, int bytes) {
    Authorship author = Authorship.of(site.type());
    if (author == Authorship.HOME) {
      return atHome++ < OF_THE_APPLICATION;
    }
    if (bytes >= ValueCopier.MAX_BYTES) {
      return false;
    }
    if (author == Authorship.PROJECT) {
      return atHome + ofProject++ < OF_THE_APPLICATION;
    }
    return isNearItsCaller(stack, index) || ofLibraries++ < OF_LIBRARIES;
  }

  private boolean takeRepeat(int same, int bytes) {
    return same < OF_ONE_METHOD && bytes < ValueCopier.MAX_BYTES / 2 && repeats++ < REPEATS;
  }

  private static boolean isNearItsCaller(StackTraceElement[] stack, int index) {
    for (int i = index + 1; i < stack.length && i <= index + AT_EACH_CALL_OF_A_LIBRARY; i++) {
      if (Authorship.of(stack[i].getClassName()).isApplications()) {
        return true;
      }
    }
    return false;
  }
}
