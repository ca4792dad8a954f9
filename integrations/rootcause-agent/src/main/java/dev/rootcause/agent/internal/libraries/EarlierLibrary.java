package dev.rootcause.agent.internal.libraries;

import dev.rootcause.Redaction;
import dev.rootcause.internal.door.LoggedFailure;
import dev.rootcause.internal.door.ReportDoor;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** A library of release 0.3.0 or before, which has no entrance and is called by name. */
final class EarlierLibrary extends Library {
  /** An application starts to use one through one of these. */
  static final List<String> CLASSES =
      List.of("dev.rootcause.Report", "dev.rootcause.Hooks", LoggedFailure.class.getName());

  private final Map<String, Boolean> classes = new ConcurrentHashMap<>();

  EarlierLibrary(ClassLoader loader) {
    super(loader);
  }

  /** A later one has those classes too, and is none of ours until it knocks. */
  @Override
  boolean isRunning() {
    return super.isRunning() && !has("internal.door.AgentEntrance");
  }

  @Override
  Libraries.@Nullable Captured capture(Throwable logged) {
    boolean knowsSpans = has("otel.SpanTrace");
    if (!has("internal.door.LoggedFailure")) {
      // The reports of the first release print their spans themselves.
      return knowsSpans && ReportDoor.hasCarrier(logged)
          ? new Libraries.Captured(LoggedFailure.NOTHING, () -> {})
          : null;
    }
    try {
      return !knowsSpans && Libraries.hasSpans()
          ? null
          : captured(
              (Map<?, ?>)
                  type(LoggedFailure.class.getName())
                      .getMethod("captureForAgent", Throwable.class, boolean.class)
                      .invoke(null, logged, true),
              failure -> failure.withValuesOf(logged));
    } catch (ReflectiveOperationException | LinkageError e) {
      return null;
    }
  }

  @Override
  @Nullable String traceId() {
    try {
      return has("internal.door.facts.Tracing")
          ? (String) type("dev.rootcause.internal.door.CoreDoor").getMethod("traceId").invoke(null)
          : null;
    } catch (ReflectiveOperationException | LinkageError e) {
      return null;
    }
  }

  @Override
  @Nullable Object redact(String key, Object value) {
    try {
      Class<?> type = type(Redaction.class.getName());
      return type.getMethod("apply", String.class, Object.class)
          .invoke(type.getMethod("current").invoke(null), key, value);
    } catch (ReflectiveOperationException | LinkageError e) {
      return "[redacted]";
    }
  }

  private Class<?> type(String name) throws ClassNotFoundException {
    return Class.forName(name, true, get());
  }

  private boolean has(String type) {
    Boolean known = classes.get(type);
    ClassLoader loader = get();
    if (known == null) {
      known =
          loader != null
              && loader.getResource("dev/rootcause/" + type.replace('.', '/') + ".class") != null;
      classes.put(type, known);
    }
    return known;
  }
}
