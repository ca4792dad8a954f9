package dev.rootcause.agent.internal.copies;

import dev.rootcause.agent.internal.code.ApplicationCode;
import dev.rootcause.agent.internal.code.Credentials;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Chooses the few fields that tell a library's object from others of its class. */
final class Identity {
  private static final int MAX_FIELDS = 5;
  private static final int MAX_DEPTH = 3;
  private static final int MAX_VISITS = 60;

  private static final Pattern TELLING =
      Pattern.compile(
          "(?i).*(name|id|key|path|ur[li]|file|text|value|data|content|source|sql|tag|type|kind|image|token|topic|partition"
              + "|line|row|col(umn)?|index|pos(ition)?|offset|num(ber)?|current|node|entry|state)_?");

  private static final Pattern ADDRESS = Pattern.compile("ur[li]|path");
  private static final Pattern MACHINERY =
      Pattern.compile("Log(ger|Adapter)?$|ClassLoader$|Executor|Lock$|\\.opentelemetry\\.");

  private static final ClassValue<Boolean> MAY_OPEN =
      new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
          return !Throwable.class.isAssignableFrom(type)
              && !MACHINERY.matcher(type.getName()).find()
              && !ApplicationCode.isTestFramework(type.getName())
              && !Credentials.areHandledBy(type.getName());
        }
      };

  private static final Pattern PARSING =
      Pattern.compile("(?i)pars|lex|scann|tokeni[sz]er|antlr|\\.tokens\\.");

  private final Set<Object> visited = Collections.newSetFromMap(new IdentityHashMap<>());

  private Identity() {}

  static boolean mayOpen(Object value) {
    return !Classes.isNoise(value)
        && !Classes.fieldsOf(value).isEmpty()
        && MAY_OPEN.get(value.getClass());
  }

  /**
   * Whether it is a plain value, such as a record or a URL, which opens even where it is not used.
   */
  static boolean isValue(Object value) {
    return value.getClass().isRecord()
        || Classes.fieldsOf(value).keySet().stream()
            .anyMatch(
                name ->
                    ADDRESS.matcher(name).matches() && Classes.read(value, name) instanceof String);
  }

  /** Whether it is a part of a library's parser. */
  static boolean isSyntax(Object value) {
    return !Classes.isWoven(value.getClass())
        && mayOpen(value)
        && PARSING.matcher(value.getClass().getName()).find();
  }

  /** Whether something in it has a telling name. Without that, it is a setting or a service. */
  static boolean tells(Object value) {
    return TextWindows.positionIn(value) != null || tells(value, of(value));
  }

  private static boolean tells(Object value, Focus found) {
    for (Map.Entry<String, Focus> field : found.fields.entrySet()) {
      Object member = Classes.read(value, field.getKey());
      if (member != null
          && (field.getValue().fields.isEmpty()
              ? TELLING.matcher(field.getKey()).matches() && !(member instanceof Class)
              : TextWindows.positionIn(member) != null || tells(member, field.getValue()))) {
        return true;
      }
    }
    return false;
  }

  /** The fields that identify it, each with those that lead on to something that does. */
  static Focus of(Object value) {
    Focus found = new Focus();
    new Identity().find(value, found, MAX_DEPTH);
    return found;
  }

  /** Returns whether it has reached any text. */
  private boolean find(Object value, Focus found, int depth) {
    if (!visited.add(value) || visited.size() > MAX_VISITS) {
      return false;
    }
    List<List<String>> ranks = Stream.<List<String>>generate(ArrayList::new).limit(4).toList();
    List<String> objects = new ArrayList<>();
    Integer position = TextWindows.positionIn(value);
    boolean hasText = false;
    for (String name : Classes.fieldsOf(value).keySet()) {
      Object member = JsonTrees.unwrapped(Classes.read(value, name));
      boolean tells = TELLING.matcher(name).matches();
      if (member == null || member instanceof Boolean || ValueCopier.isEmpty(member)) {
        continue;
      }
      Object plain = JdkValues.plain(member, 0);
      boolean isText =
          (plain != null && !(member instanceof Number) && !(member instanceof Class))
              || (position != null && TextWindows.at(member, position) != null);
      hasText |= isText && (tells || !(member instanceof Enum));
      if (isText || plain != null) {
        ranks.get(isText ? (tells || position != null ? 0 : 2) : tells ? 1 : 3).add(name);
      } else if (mayOpen(member) && TextWindows.positionIn(member) != null) {
        objects.add(0, name);
      } else if (mayOpen(member)
          || (JdkValues.sizeOf(JdkInsides.unwrapped(member)) > 0
              && !(member instanceof byte[] || member instanceof char[]))) {
        objects.add(tells ? 0 : objects.size(), name);
      }
    }
    ranks.stream()
        .limit(hasText ? 3 : 4)
        .flatMap(List::stream)
        .limit(MAX_FIELDS)
        .forEach(name -> found.fields.put(name, Focus.WHOLE));
    int inner = 0;
    for (int i = 0; depth > 0 && i < objects.size() && inner < 2; i++) {
      Object member =
          Objects.requireNonNullElse(JsonTrees.unwrapped(Classes.read(value, objects.get(i))), "");
      Focus within = new Focus();
      boolean isReader = mayOpen(member) && TextWindows.positionIn(member) != null;
      if ((!hasText || isReader) && (!mayOpen(member) || find(member, within, depth - 1))) {
        found.fields.put(objects.get(i), within);
        inner++;
      }
    }
    return hasText || inner > 0;
  }
}
