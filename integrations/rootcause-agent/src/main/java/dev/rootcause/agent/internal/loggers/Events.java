package dev.rootcause.agent.internal.loggers;

import dev.rootcause.internal.door.GuardDoor;
import dev.rootcause.internal.door.LoggedFailure;
import dev.rootcause.internal.door.PendingEntries;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads one logger's events. */
public interface Events {
  @Nullable Throwable thrown(Object event);

  /** Whether its level is that of a warning, or above. */
  boolean isWarning(Object event);

  long millis(Object event);

  /** Its message and its arguments, as far as they can be had without the user's code. */
  List<?> words(Object event);

  /** Whether this printer, given an exception, would print its stack trace on lines of its own. */
  default boolean printsStackTraces(Object printer) {
    return false;
  }

  /** Whether this printer is to find the block among the exception's suppressed ones. */
  default boolean prints(Object printer) {
    return true;
  }

  /** On the logging thread, ties a failure to its event. */
  default void keep(Object event, LoggedFailure failure) {
    PendingEntries.put(event, 0, 0, failure);
  }

  default @Nullable LoggedFailure kept(Object event) {
    return PendingEntries.get(event, 0, 0, LoggedFailure.class);
  }

  /** Whether this thread has made the event, and has kept no failure for it. */
  default boolean isNew(Object event) {
    return kept(event) == null;
  }

  /** A layout like this one, whose entries go through {@link Calls#amend}. */
  default Object amending(Object layout) {
    return layout;
  }

  static List<?> words(@Nullable Object message, Object @Nullable [] arguments) {
    List<@Nullable Object> all = new ArrayList<>();
    all.add(message);
    if (arguments != null) {
      Collections.addAll(all, arguments);
    }
    return all;
  }

  /** For events that cannot be read. */
  final class Unknown implements Events {
    @Override
    public @Nullable Throwable thrown(Object event) {
      return null;
    }

    @Override
    public boolean isWarning(Object event) {
      return false;
    }

    @Override
    public long millis(Object event) {
      return 0;
    }

    @Override
    public List<?> words(Object event) {
      return List.of();
    }
  }

  /**
   * For a logger whose classes the agent cannot see. The owner's nested class {@code Typed}, and
   * the logger's adapter, are loaded once more for each class of event, by a loader that sees it.
   */
  static Function<Object, Events> typed(Class<?> owner) {
    ClassValue<Known> all =
        new ClassValue<>() {
          @Override
          protected Known computeValue(Class<?> event) {
            return new Known(event, load(event));
          }

          private Events load(Class<?> event) {
            try {
              return (Events)
                  new AdapterLoader(event)
                      .loadClass(owner.getName() + "$Typed")
                      .getConstructor()
                      .newInstance();
            } catch (ReflectiveOperationException | LinkageError e) {
              GuardDoor.warnOnce(event.getName(), "Events of " + event + " are left alone", e);
              return new Unknown();
            }
          }
        };
    return new Function<>() {
      /** Each logging call asks several times. A lost update does no harm. */
      private WeakReference<Known> last = new WeakReference<>(null);

      @Override
      public Events apply(Object event) {
        Known known = last.get();
        if (known == null || known.type != event.getClass()) {
          known = all.get(event.getClass());
          last = known.self;
        }
        return known.events;
      }
    };
  }

  /** The reader of one class of events. Only that class holds it. */
  final class Known {
    private final Class<?> type;
    private final Events events;
    private final WeakReference<Known> self = new WeakReference<>(this);

    private Known(Class<?> type, Events events) {
      this.type = type;
      this.events = events;
    }
  }
}
