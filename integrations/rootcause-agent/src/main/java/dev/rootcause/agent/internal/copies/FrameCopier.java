package dev.rootcause.agent.internal.copies;

import dev.rootcause.agent.internal.code.ApplicationCode;
import dev.rootcause.agent.internal.weave.Site;
import dev.rootcause.internal.door.sources.Copy;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Copies the variables of one frame, and marks those that its line uses. */
public final class FrameCopier {
  private static final int MAX_OF_THIS = 8;

  private final ValueCopier copier;
  private final Site site;
  private final @Nullable Object[] values;
  private final int from;
  private final @Nullable Object self;

  /** Whether the class is a library's, which no setting has named. */
  private final boolean isLibrarys;

  /** Takes the values of the site's variables, from an index on. */
  public FrameCopier(ValueCopier copier, Site site, @Nullable Object[] values, int from) {
    this.copier = copier;
    this.site = site;
    this.values = values;
    this.from = from;
    this.self = valueOf("this");
    this.isLibrarys = !ApplicationCode.includes(site.type());
  }

  private @Nullable Object valueOf(String name) {
    int index = site.names().lastIndexOf(name);
    return index < 0 ? null : values[from + index];
  }

  /** Names and copies in turn, less the variables that could say nothing. */
  public Object[] at(StackTraceElement frame) {
    copier.beginFrame();
    Focus line = Focus.of(site.usesAt(frame), this::valueOf);
    List<String> names = site.names();
    // What is used is copied first, while there is room.
    List<List<Object>> used = new ArrayList<>(names.size());
    for (int i = 0; i < names.size(); i++) {
      Focus focus = line.on(names.get(i));
      used.add(focus.isUsed() ? new ArrayList<>(2) : List.of());
      if (focus.isUsed()) {
        addVariable(used.get(i), i, focus);
      }
    }
    List<Object> out = new ArrayList<>(2 * names.size());
    for (int i = 0; i < names.size(); i++) {
      if (line.on(names.get(i)).isUsed()) {
        out.addAll(used.get(i));
      } else {
        addVariable(out, i, Focus.NONE);
      }
    }
    if (self != null) {
      addFields(out, self, line.on("this"));
    }
    site.unseen()
        .forEach(name -> Collections.addAll(out, name, Copy.Word.summary("[no longer used]")));
    if (site.more() > 0) {
      Collections.addAll(out, "...", Copy.Word.summary(site.more() + " more variables"));
    }
    return out.toArray();
  }

  private void addVariable(List<Object> out, int index, Focus asked) {
    String name = site.names().get(index);
    Object value = values[from + index];
    // Of two with one name, as in Kotlin, the later one is in scope.
    if (name.equals("this")
        || site.names().lastIndexOf(name) != index
        || value instanceof Throwable
        || Classes.isNoise(value)
        || (isConstant(name) && !saysAnything(value))) {
      return;
    }

    // What a library was given may explain its failure, unless it is a service.
    boolean opens =
        isLibrarys
            && !asked.isUsed()
            && (value == null || !Identity.mayOpen(value) || Identity.tells(value));
    copier.add(
        out,
        asked.isUsed() ? Copy.used(name) : name,
        value,
        ValueCopier.LEVELS,
        opens ? Focus.WHOLE : asked,
        (self != null && SecretMarks.isSecret(self.getClass()))
            || SecretMarks.has(site.type(), name));
  }

  private static boolean isConstant(String name) {
    return Character.isUpperCase(name.charAt(0));
  }

  /** A service's class is no news, as a field or a constant. */
  private static boolean saysAnything(@Nullable Object value) {
    return value == null
        || ValueCopier.isPlain(value)
        || JdkValues.isHolder(value)
        || Identity.mayOpen(value);
  }

  /** Those that the line uses. The first time also others, if they are plain and not empty. */
  private void addFields(List<Object> out, Object owner, Focus line) {
    boolean isFirst = copier.meetsAsThis(owner);
    Focus telling =
        isFirst && isLibrarys && Identity.mayOpen(owner) ? Identity.of(owner) : Focus.NONE;
    Integer position = isFirst ? TextWindows.positionIn(owner) : null;
    int room = MAX_OF_THIS;
    for (Map.Entry<String, Field> field : Classes.fieldsOf(owner).entrySet()) {
      String name = field.getKey();
      Object value = Classes.read(field.getValue(), owner);
      if (line.on(name).isUsed()) {
        // An object that was called has spoken for itself.
        if (saysAnything(value) && (value == null || !copier.wasThis(value))) {
          copier.addField(
              out, Copy.used("this." + name), field.getValue(), owner, 1, line.on(name), position);
        }
      } else if (telling.on(name).isUsed()) {
        copier.addField(
            out, "this." + name, field.getValue(), owner, 0, telling.on(name), position);
      } else if (isFirst
          && Classes.isWoven(field.getValue().getDeclaringClass())
          && value != null
          && ValueCopier.isPlain(value)
          && !ValueCopier.isEmpty(value)
          && room-- > 0) {
        copier.addField(out, "this." + name, field.getValue(), owner, 0, Focus.NONE, position);
      }
    }
    if (room < 0) {
      Collections.addAll(out, "this...", Copy.Word.summary(-room + " more fields"));
    }
  }
}
