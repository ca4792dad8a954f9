package dev.rootcause.agent.internal.copies;

import dev.rootcause.agent.internal.code.ApplicationCode;
import dev.rootcause.agent.internal.weave.Site;
import dev.rootcause.internal.door.sources.Copy;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Copies the variables of one frame, and marks those that its line uses. */
public final class FrameCopier {
  private static final int MAX_OF_THIS = 8;

  private final ValueCopier copier;
  private final Site site;
  private final Map<String, @Nullable Object> variables = new LinkedHashMap<>();
  private final @Nullable Object self;

  /** Takes the values of the site's variables, from an index on. */
  public FrameCopier(ValueCopier copier, Site site, @Nullable Object[] values, int from) {
    this.copier = copier;
    this.site = site;
    for (int i = 0; i < site.names().size(); i++) {
      variables.put(site.names().get(i), values[from + i]);
    }
    this.self = variables.get("this");
  }

  /** Names and copies in turn, less the variables that could say nothing. */
  public Object[] at(StackTraceElement frame) {
    copier.beginFrame();
    Focus line = Focus.of(site.usesAt(frame), variables::get);
    boolean isLearnt = !ApplicationCode.includes(site.type());
    boolean inSecret = self != null && SecretMarks.isSecret(self.getClass());
    Map<String, List<Object>> copies = new HashMap<>();
    // What is used is copied first, while there is room.
    for (boolean used : List.of(true, false)) {
      variables.forEach(
          (name, value) -> {
            if (line.on(name).isUsed() == used
                && !name.equals("this")
                && !(value instanceof Throwable)
                && !Classes.isNoise(value)
                && (!isConstant(name) || saysAnything(value))) {
              String marks =
                  (used ? Copy.USED : "")
                      + (isLearnt && name.matches("arg\\d+") ? Copy.NAMELESS : "");
              boolean isService =
                  isLearnt
                      && !used
                      && value != null
                      && Identity.mayOpen(value)
                      && !Identity.tells(value);
              Focus focus = isLearnt && !used && !isService ? Focus.WHOLE : line.on(name);
              copier.add(
                  copies.computeIfAbsent(name, any -> new ArrayList<>()),
                  marks + name,
                  value,
                  ValueCopier.LEVELS,
                  focus,
                  inSecret || SecretMarks.has(site.type(), name));
            }
          });
    }
    List<Object> out = new ArrayList<>();
    variables.keySet().forEach(name -> out.addAll(copies.getOrDefault(name, List.of())));
    if (self != null) {
      addFields(out, self, line.on("this"), isLearnt);
    }
    site.unseen()
        .forEach(name -> Collections.addAll(out, name, Copy.Word.summary("[no longer used]")));
    if (site.more() > 0) {
      Collections.addAll(out, "...", Copy.Word.summary(site.more() + " more variables"));
    }
    return out.toArray();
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
  private void addFields(List<Object> out, Object owner, Focus line, boolean isLearnt) {
    boolean isFirst = copier.meetsAsThis(owner);
    Focus telling =
        isFirst && isLearnt && Identity.mayOpen(owner) ? Identity.of(owner) : Focus.NONE;
    Integer position = isFirst ? TextWindows.positionIn(owner) : null;
    int room = MAX_OF_THIS;
    for (Map.Entry<String, Field> field : Classes.fieldsOf(owner).entrySet()) {
      String name = field.getKey();
      Object value = Classes.read(field.getValue(), owner);
      if (line.on(name).isUsed()) {
        // An object that was called has spoken for itself.
        if (saysAnything(value) && (value == null || !copier.wasThis(value))) {
          copier.addField(
              out, Copy.USED + "this." + name, field.getValue(), owner, 1, line.on(name), position);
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
