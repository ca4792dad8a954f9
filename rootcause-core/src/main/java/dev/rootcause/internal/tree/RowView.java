package dev.rootcause.internal.tree;

import dev.rootcause.internal.door.sources.ValueRow;
import dev.rootcause.internal.door.sources.VariableText;
import dev.rootcause.internal.stack.Frames;
import dev.rootcause.render.FrameValues;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** A row of variables as a renderer of the user's sees it. */
public final class RowView implements FrameValues {
  private final ValueRow row;

  RowView(ValueRow row) {
    this.row = row;
  }

  @Override
  public Optional<StackTraceElement> frame() {
    return row instanceof ValueRow.Frame in ? Optional.of(in.frame()) : Optional.empty();
  }

  @Override
  public Map<String, String> variables() {
    Map<String, String> texts = new LinkedHashMap<>();
    Object[] all = row.variables();
    for (int i = 0; i < all.length; i += 2) {
      texts.put((String) all[i], VariableText.of(all[i + 1]));
    }
    return Collections.unmodifiableMap(texts);
  }

  @Override
  public String toString() {
    return frame().map(frame -> Frames.format(frame) + " ").orElse("") + variables();
  }
}
