package dev.rootcause.agent.internal.copies;

import dev.rootcause.internal.door.OutputDoor;
import dev.rootcause.internal.door.values.Value;
import dev.rootcause.internal.door.values.Variable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds a secret's name in a library's data. A parser, a cache or a formatter holds the key in one
 * place, and its value in another under a name that says nothing.
 */
public final class SecretName {
  private SecretName() {}

  /** Looks at a string, and at the strings in an object's fields. Nothing of it is copied. */
  public static boolean isIn(@Nullable Object value) {
    if (value == null || value instanceof String) {
      return value != null && OutputDoor.mentionsSecret((String) value);
    }
    ClassFacts facts = ClassFacts.of(value.getClass());
    if (facts.kind != ClassFacts.Kind.LIBRARY) {
      return false;
    }
    for (ClassFacts.Member field : facts.fields().values()) {
      if (field.field().getType() == String.class && isIn(field.in(value))) {
        return true;
      }
    }
    return false;
  }

  /** Looks at copies, at any depth. A map's keys hide their own values. */
  public static boolean isAmongCopies(List<Variable> copies) {
    for (Variable each : copies) {
      if (each.value() instanceof Value.Text text && OutputDoor.mentionsSecret(text.text())) {
        return true;
      }
      if (each.value() instanceof Value.Group group && isAmongCopies(group.members())) {
        return true;
      }
    }
    return false;
  }
}
