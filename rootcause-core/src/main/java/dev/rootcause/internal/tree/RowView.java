package dev.rootcause.internal.tree;

import dev.rootcause.internal.door.values.Shorter;
import dev.rootcause.internal.door.values.ValueRow;
import dev.rootcause.internal.door.values.ValueWriter;
import dev.rootcause.internal.door.values.Variable;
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
    for (Variable each : row.variables()) {
      texts.put(each.name(), ValueWriter.of(Shorter.within(each.value(), Shorter.WIDEST)));
    }
    if (row.omitted() > 0) {
      texts.put("...", row.omitted() + " more variables");
    }
    return Collections.unmodifiableMap(texts);
  }

  @Override
  public String toString() {
    return frame().map(frame -> Frames.format(frame) + " ").orElse("") + variables();
  }
}
