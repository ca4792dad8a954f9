package dev.rootcause.internal.state;

import dev.rootcause.Attachment;
import dev.rootcause.internal.config.Config;
import dev.rootcause.internal.guard.UserCode;
import dev.rootcause.internal.secrets.Redactor;
import dev.rootcause.internal.text.Text;
import dev.rootcause.spi.Section;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** An attachment as a report holds it. */
public final class Entry implements Attachment {
  private static final int MAX_IDS = 8;
  private static final int MAX_ID_LENGTH = 64;

  private final Kind kind;
  private final @Nullable String key;
  private final @Nullable Object value;
  private final @Nullable Stored stored;

  /** How a value printed when it was serialized or left its scope. */
  public record Stored(String type, @Nullable Object data) {}

  public Entry(Kind kind, @Nullable String key, @Nullable Object value, @Nullable Stored stored) {
    this.kind = kind;
    this.key = key;
    this.value = value;
    this.stored = stored;
  }

  /** Takes what was passed to {@code attach}, and redacts it if it will print. */
  public static Entry of(@Nullable String key, @Nullable Object attached) {
    Kind kind = attached instanceof Entry entry ? entry.kind : Kind.VALUE;
    Object value = attached instanceof Entry entry ? entry.value : attached;
    String name = key == null && attached instanceof Entry entry ? entry.key : key;
    if (value instanceof Section section && UserCode.call(section::isEmpty, e -> false)) {
      kind = Kind.HIDDEN;
    }
    if (kind != Kind.HIDDEN) {
      Redactor redactor = Config.current().redactor();
      if (!(value instanceof Lazy lazy)) {
        value = redactor.apply(name, value);
      } else if (name != null) {
        value = new Lazy(lazy.source, result -> redactor.apply(name, result));
      }
    }
    return new Entry(kind, name, value, null);
  }

  public static Entry special(Kind kind, @Nullable Object value) {
    return new Entry(kind, null, value instanceof Entry entry ? entry.value : value, null);
  }

  public static Entry lazy(Supplier<? extends @Nullable Object> supplier) {
    Lazy lazy = new Lazy(supplier, result -> Config.current().redactor().apply(null, result));
    return new Entry(Kind.VALUE, null, lazy, null);
  }

  @Override
  public Kind kind() {
    return kind;
  }

  @Override
  public Optional<String> key() {
    return Optional.ofNullable(key);
  }

  /** A container is searched at each call, because its owner may still change it. */
  @Override
  public @Nullable Object value() {
    return isPrinted() && stored == null ? Config.current().redactor().within(key, held()) : held();
  }

  /** The value without a search for the secrets inside it, which is left to the caller. */
  public @Nullable Object held() {
    return value instanceof Lazy lazy ? lazy.get() : value;
  }

  /** What a search for {@code type} sees. No redacted copy can be of an application's own type. */
  public @Nullable Object valueFor(Class<?> type) {
    Object held = held();
    return type.isInstance(held) && type.getClassLoader() == null ? value() : held;
  }

  @Override
  public String text() {
    return String.valueOf(Values.dataOf(this));
  }

  public @Nullable Stored stored() {
    return stored;
  }

  /** The class name of the value as it was attached. */
  public String type() {
    if (stored != null) {
      return stored.type();
    }
    Object resolved = held();
    return resolved == null ? "null" : resolved.getClass().getName();
  }

  public boolean isPrinted() {
    return kind != Kind.HIDDEN;
  }

  /** Whether describing it needs none of the value's own code. */
  public boolean isPlain() {
    return stored != null || value == null || value instanceof String || Values.isScalar(value);
  }

  /** Does not evaluate a lazy value. */
  public boolean isSection() {
    return value instanceof Section;
  }

  /** A printed section's ids, in order. Does not evaluate a lazy value. */
  public Map<String, String> ids() {
    return isPrinted() && value instanceof Section section ? idsOf(section) : Map.of();
  }

  public static Map<String, String> idsOf(Section section) {
    Map<String, String> ids = new LinkedHashMap<>(4);
    try {
      Iterator<Map.Entry<String, String>> given = section.ids().entrySet().iterator();
      for (int i = 0; i < MAX_IDS && given.hasNext(); i++) {
        Map.Entry<String, String> id = given.next();
        ids.put(Text.cut(id.getKey(), MAX_ID_LENGTH), Text.cut(id.getValue(), MAX_ID_LENGTH));
      }
    } catch (Throwable e) {
      // The section prints without the ids that it failed to give.
    }
    return ids;
  }

  /** Whether both have the same key and value, as far as that shows without calling user code. */
  public boolean saysTheSameAs(Entry other) {
    return Objects.equals(key, other.key)
        && (value == other.value || (value instanceof String s && s.equals(other.value)));
  }

  @Override
  public String toString() {
    return !isPrinted() ? "(hidden)" : key == null ? text() : key + ": " + text();
  }

  /** No lock is held while the supplier runs, so it may run more than once. */
  private static final class Lazy {
    private static final Object PENDING = new Object();

    private final Supplier<? extends @Nullable Object> source;
    private final UnaryOperator<@Nullable Object> redaction;
    private final AtomicReference<@Nullable Object> result = new AtomicReference<>(PENDING);

    Lazy(Supplier<? extends @Nullable Object> source, UnaryOperator<@Nullable Object> redaction) {
      this.source = source;
      this.redaction = redaction;
    }

    @Nullable Object get() {
      if (result.get() == PENDING) {
        Supplier<@Nullable Object> compute =
            () -> source == null ? null : redaction.apply(source.get());
        result.compareAndSet(
            PENDING, UserCode.call(compute, e -> UserCode.failed("lazy value", e)));
      }
      return result.get();
    }
  }
}
