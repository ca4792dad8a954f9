package dev.rootcause.agent.internal.values;

import dev.rootcause.agent.internal.Libraries;
import dev.rootcause.internal.door.CoreDoor;
import dev.rootcause.internal.door.facts.FactSource;
import dev.rootcause.internal.door.facts.Facts;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Gives a log entry the values of its exceptions, as far as they can be trusted to be its own. */
public final class ValueSource implements FactSource {
  private static final long MAX_AGE_MILLIS = 60_000;
  private static final int MAX_EXCEPTIONS = 24;

  public ValueSource() {}

  @Override
  public List<?> about(Throwable exception, Occasion occasion) {
    return List.of();
  }

  @Override
  public @Nullable Throwable above(Throwable logged) {
    return new Entry(Libraries.traceId()).outermost(logged);
  }

  @Override
  public List<?> around(
      Throwable logged, Occasion occasion, @Nullable String traceId, @Nullable String spanId) {
    if (occasion != Occasion.LOGGING) {
      return List.of();
    }
    String current = Libraries.traceId();
    Entry entry = new Entry(current != null ? current : traceId);
    entry.add(Objects.requireNonNullElse(entry.outermost(logged), logged), false, false);
    entry.shown.forEach(ValueSource::useUp);
    // The library may not know this agent's settings, and applies its own.
    return entry.rows.isEmpty()
        ? List.of()
        : List.of(CoreDoor.hideChosenKeys(new Facts("values", "", Map.of(), entry.rows)));
  }

  private static void useUp(Throw known) {
    synchronized (known) {
      if (!known.shown && known.budget != null) {
        known.budget.refund();
      }
      known.shown = true;
    }
  }

  /** One logging call. */
  private static final class Entry {
    final List<Facts.Row> rows = new ArrayList<>();
    final List<Throw> shown = new ArrayList<>();
    private final Set<Throwable> met = Collections.newSetFromMap(new IdentityHashMap<>());
    private final @Nullable String traceId;
    private @Nullable Way stack;

    Entry(@Nullable String traceId) {
      this.traceId = traceId;
    }

    @Nullable Throwable outermost(Throwable logged) {
      Throw wrapper = wrapperOf(Throws.of(logged));
      return wrapper != null && trusts(wrapper, false) ? wrapper.get() : null;
    }

    private static @Nullable Throw wrapperOf(@Nullable Throw cause) {
      WeakReference<Throw> wrapper = cause == null ? null : cause.wrapper;
      return wrapper == null ? null : wrapper.get();
    }

    /** The root cause comes first, and suppressed exceptions last. */
    void add(Throwable exception, boolean isBeneath, boolean isOld) {
      if (met.size() >= MAX_EXCEPTIONS || !met.add(exception)) {
        return;
      }
      Throwable cause = JdkValues.causeOf(exception);
      Throw known = Throws.of(exception);
      // What is thrown again brings its old causes with it.
      boolean hasOld = isOld || (known != null && known.isRepeated());
      if (cause != null) {
        add(cause, true, hasOld);
      }
      addFields(exception);
      if (known != null && !isOld && trusts(known, isBeneath)) {
        shown.add(known);
        synchronized (known) {
          // The frame that has caught a cause is often the one that throws its wrapper.
          known.rows.stream()
              .filter(row -> rows.stream().noneMatch(said -> saysAll(said, row)))
              .forEach(rows::add);
          if (known.omitted > 0) {
            String text =
                "in "
                    + known.omitted
                    + (known.omitted == 1 ? " more frame" : " more frames")
                    + " omitted";
            rows.add(Facts.Row.mark(text, text));
          }
        }
      }
      for (Throwable suppressed : exception.getSuppressed()) {
        add(suppressed, true, hasOld);
      }
    }

    private static boolean saysAll(Facts.Row said, Facts.Row row) {
      return said.name().equals(row.name()) && Arrays.equals(said.attributes(), row.attributes());
    }

    private void addFields(Throwable exception) {
      List<Object> all = new ArrayList<>();
      JdkValues.addFields(all, exception);
      new Copier().addPlainFields(all, "", exception);
      List<Object> news = new ArrayList<>();
      String message = all.isEmpty() ? "" : CoreDoor.messageOf(exception);
      for (int i = 0; i < all.size(); i += 2) {
        Object value = all.get(i + 1);
        String text =
            value instanceof Facts.Word word
                ? word.text()
                : value instanceof Facts.Opened ? null : value.toString();
        if (text == null
            || !(Set.of("null", "[]", "false", "").contains(text) || repeats(message, text))) {
          Collections.addAll(news, all.get(i), value);
        }
      }
      if (!news.isEmpty()) {
        rows.add(
            new Facts.Row(
                "", Facts.VARIABLES, "of " + exception.getClass().getName(), news.toArray(), ""));
      }
    }

    /** As a whole word, so that a status of 4 does not count as said by "404". */
    private static boolean repeats(String message, String text) {
      return Pattern.compile("(?<!\\p{Alnum})" + Pattern.quote(text) + "(?!\\p{Alnum})")
          .matcher(message)
          .find();
    }

    /** The rules are in {@code docs/values.md}. */
    private boolean trusts(Throw known, boolean isBeneath) {
      long thread;
      boolean recent;
      synchronized (known) {
        if (known.reused || known.budget == null) {
          return false;
        }
        if (traceId != null && known.traceId != null) {
          return traceId.equals(known.traceId);
        }
        if (known.number <= Recorder.taskStart()) {
          return false;
        }
        thread = known.thread;
        recent = !known.shown && Math.abs(System.currentTimeMillis() - known.time) < MAX_AGE_MILLIS;
      }
      Throw wrapper = isBeneath && known.vouched ? wrapperOf(known) : null;
      if (wrapper != null && met.contains(wrapper.get()) && trusts(wrapper, false)) {
        return true;
      }
      if (stack == null) {
        stack = Way.here();
      }
      return recent && (thread == Recorder.threadId() ? known.isCaughtWithin(stack) : isBeneath);
    }
  }
}
