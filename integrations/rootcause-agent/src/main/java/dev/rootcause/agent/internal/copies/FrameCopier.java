package dev.rootcause.agent.internal.copies;

import dev.rootcause.internal.door.values.Value;
import dev.rootcause.internal.door.values.Variable;
import dev.rootcause.internal.door.values.Variable.Privacy;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Copies the variables of one frame, and marks those that its line uses. */
public final class FrameCopier {
  private static final int MAX_OF_THIS = 8;
  private static final int MAX_OF_A_LIBRARYS_THIS = 3;

  /** Which of a frame's variables are copied. */
  public enum Detail {
    /** All. A library's object opens if the line has used it. */
    WOVEN,
    /** All that are more than a class's name, and a library's objects open. */
    THROWER_OR_ENTRY_POINT,
    /** Those that the line has used. */
    USED
  }

  private final ValueCopier copier;
  private final Detail detail;
  private final Reach reach;
  private final List<Variable> out = new ArrayList<>();
  private int omitted;

  public FrameCopier(ValueCopier copier, Detail detail, Reach reach) {
    this.copier = copier;
    this.detail = detail;
    this.reach = reach;
  }

  /**
   * The variables in the order of their declaration, and then the fields of {@code this}.
   *
   * @param uses the paths that the line uses
   * @param variables by name; and the items that the line has read, by their paths
   */
  public List<Variable> copy(String type, String uses, Map<String, @Nullable Object> variables) {
    Focus line = Focus.of(uses, variables);
    Object self = variables.get("this");
    boolean isAllSecret = self != null && ClassFacts.of(self.getClass()).isSecret();
    variables.forEach(
        (name, value) -> {
          if (isWorthShowing(name, value)) {
            addVariable(name, value, line.on(name), isAllSecret || SecretMarks.has(type, name));
          }
        });
    if (self != null) {
      addFieldsOfThis(self, type, line.on("this"));
    }
    return out;
  }

  /** How many plain fields of {@code this} there was no room for. */
  public int omitted() {
    return omitted;
  }

  private static boolean isWorthShowing(String name, @Nullable Object value) {
    boolean isItem = name.endsWith("]");
    return !name.equals("this")
        && !isItem
        && !(value instanceof Throwable)
        && !ClassFacts.isNoise(value);
  }

  private void addVariable(String name, @Nullable Object value, Focus focus, boolean isSecret) {
    if (detail == Detail.USED && !focus.isUsed()) {
      return;
    }
    copier.beginVariable(focus);
    if (focus.isUsed() || detail == Detail.WOVEN) {
      copier.add(out, name, value, new Look(ValueCopier.LEVELS, focus, reach), isSecret);
      // The class of a logger or a pool is no news, as a constant or a field.
      if (Character.isUpperCase(name.charAt(0))) {
        ValueCopier.removeLastIfOnlyAClass(out);
      }
      return;
    }
    Variable opened = copier.member(name, value, new Look(1, Focus.WHOLE, reach));
    if (!(opened.value() instanceof Value.Summary)) {
      out.add(isSecret ? opened.atLeast(Privacy.SECRET) : opened);
    }
  }

  /** Those that the line uses. In the object's first frame also a few others, if they are plain. */
  private void addFieldsOfThis(Object self, String type, Focus line) {
    boolean isFirst = detail != Detail.USED && copier.meetsAsThis(self);
    if (!isFirst && !line.goesInside()) {
      return;
    }
    List<Fields.Read> all = copier.fields.read(self, reach);
    List<Fields.Read> unused = new ArrayList<>(all);
    unused.removeIf(field -> focusOn(field.member(), type, line, self).isUsed());
    List<Fields.Read> plain = isFirst ? plainOf(unused) : List.of();
    for (Fields.Read field : all) {
      String name = field.member().name();
      Focus focus = focusOn(field.member(), type, line, self);
      // An object that the line has called shows its fields in its own frame.
      boolean isUsed = focus.isUsed() && (field.value() == null || !copier.wasThis(field.value()));
      if (isUsed || Fields.hasSame(plain, field)) {
        copier.beginVariable(focus);
        copier.fields.add(out, "this." + name, field, self, new Look(isUsed ? 1 : 0, focus, reach));
        // If it is the only variable it is kept, or the frame would print nothing.
        if (out.size() > 1) {
          ValueCopier.removeLastIfOnlyAClass(out);
        }
      }
    }
  }

  /**
   * If a class and its superclass both have {@code size}, a line in the superclass means {@code
   * super.size}.
   */
  private static Focus focusOn(ClassFacts.Member member, String type, Focus line, Object self) {
    String name = member.name().replace("super.", "");
    ClassFacts.Member hidden =
        line.on(name).isUsed()
            ? ClassFacts.of(self.getClass()).fields().get("super." + name)
            : null;
    if (hidden == null) {
      return line.on(name);
    }
    boolean meansHidden = hidden.field().getDeclaringClass().getName().equals(type);
    return meansHidden == member.name().startsWith("super.") ? line.on(name) : Focus.NONE;
  }

  private List<Fields.Read> plainOf(List<Fields.Read> unused) {
    if (detail != Detail.WOVEN) {
      return Fields.first(unused, Fields.Content.TEXT, MAX_OF_A_LIBRARYS_THIS);
    }
    unused.removeIf(field -> !field.member().author().isWoven());
    List<Fields.Read> plain = Fields.first(unused, Fields.Content.COLLECTION, Integer.MAX_VALUE);
    omitted = Math.max(0, plain.size() - MAX_OF_THIS);
    return plain.subList(0, plain.size() - omitted);
  }
}
