package dev.rootcause.agent.internal.copies;

import dev.rootcause.agent.internal.weave.Site;
import dev.rootcause.internal.door.sources.Copy;
import dev.rootcause.internal.door.sources.VariableText;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Copies the frames of libraries that were read from one exception's stack, innermost first. */
public final class LibraryCopier {
  private final ValueCopier whole = new ValueCopier(ValueCopier.Reach.LIBRARY);
  private final ValueCopier unchangeable = new ValueCopier(ValueCopier.Reach.UNCHANGEABLE);
  private final Set<String> shown = new HashSet<>();

  /**
   * One frame.
   *
   * @param hasNews whether it has more than classes' names and what an inner frame has shown
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Copied(Object[] variables, boolean hasNews, boolean lacksChangeable) {}

  public int bytes() {
    return whole.bytes() + unchangeable.bytes();
  }

  /** Unless the frame's objects are untouched since the throw, it copies what cannot change. */
  public Copied copy(
      StackTraceElement frame,
      String uses,
      Map<String, @Nullable Object> variables,
      boolean isUntouched,
      boolean masksText) {
    ValueCopier copier = isUntouched ? whole : unchangeable;
    int refused = copier.refusals();
    Site site =
        new Site(
            frame.getClassName(),
            frame.getMethodName(),
            Site.PLAIN,
            Map.of(frame.getLineNumber(), uses),
            0,
            List.of(),
            List.copyOf(variables.keySet()));
    Object[] all = new FrameCopier(copier, site, variables.values().toArray(), 0).at(frame);
    List<Object> kept = new ArrayList<>();
    boolean hasNews = false;
    for (int i = 0; i < all.length; i += 2) {
      String name = (String) all[i];
      boolean isSummary =
          all[i + 1] instanceof Copy.Word word && word.kind() == Copy.Word.Kind.SUMMARY;
      if (!isSummary || name.startsWith(Copy.USED)) {
        Collections.addAll(kept, masksText ? withoutName(name) : name, all[i + 1]);
      }
      Object value = all[i + 1] instanceof Copy.Secret ? "" : all[i + 1];
      hasNews |= !isSummary && shown.add(Copy.bare(name) + "=" + VariableText.whole(value));
    }
    return new Copied(kept.toArray(), hasNews, copier.refusals() > refused);
  }

  private static String withoutName(String name) {
    return (name.startsWith(Copy.USED) ? Copy.USED : "") + Copy.NAMELESS + Copy.bare(name);
  }
}
