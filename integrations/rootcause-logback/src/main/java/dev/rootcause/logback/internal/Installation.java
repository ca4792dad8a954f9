package dev.rootcause.logback.internal;

import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.ThrowableProxy;
import dev.rootcause.internal.door.LoggedFailure;
import dev.rootcause.internal.door.PendingEntries;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Captures the exceptions that one context logs, for as long as anything will print them. */
public final class Installation {
  private static final String SERVES = Installation.class.getName();

  /** Weak, because the context holds its installation. */
  private static final List<WeakReference<Installation>> ALL = new ArrayList<>();

  private final LoggerContext context;
  private final Runnable undo;

  /** Stands for the wish that every appender shows what is captured. */
  private volatile @Nullable Object showing;

  private Installation(LoggerContext context) {
    this.context = context;
    Runnable watch = BeforeAppenders.watch(context, this::capture);
    this.undo = watch != null ? watch : LastFilter.watch(context, this::capture);
  }

  private static Installation of(LoggerContext context) {
    ALL.removeIf(known -> known.refersTo(null));
    for (WeakReference<Installation> known : ALL) {
      Installation installation = known.get();
      if (installation != null && installation.context == context) {
        return installation;
      }
    }
    Installation installation = new Installation(context);
    ALL.add(new WeakReference<>(installation));
    return installation;
  }

  /** Has every appender show the block. Returns what undoes that, however many calls asked. */
  public static Runnable show(LoggerContext context) {
    LogbackFields.warnIfNoBlock();
    synchronized (ALL) {
      Installation installation = of(context);
      Object wish = Objects.requireNonNullElseGet(installation.showing, Object::new);
      installation.showing = wish;
      return () -> installation.hide(wish);
    }
  }

  /** Has exceptions captured for a converter or a filter, until the context is reset. */
  public static void serve(LoggerContext context) {
    synchronized (ALL) {
      context.putObject(SERVES, of(context));
    }
  }

  private void hide(Object wish) {
    synchronized (ALL) {
      if (showing == wish) {
        showing = null;
        if (context.getObject(SERVES) == null) {
          ALL.removeIf(known -> known.refersTo(this));
          undo.run();
        }
      }
    }
  }

  private void capture(ILoggingEvent event) {
    try {
      if (event.getThrowableProxy() instanceof ThrowableProxy proxy
          && !(proxy instanceof DetailedProxy)) {
        boolean show = showing != null && !LoggedFailure.isOff();
        boolean isWanted =
            (showing != null && LoggedFailure.isWanted()) || context.getObject(SERVES) != null;
        if (isWanted && LogbackDoor.kept(event) == null) {
          LoggedFailure failure = LogbackDoor.read(event, proxy);
          if (!show || !LogbackDoor.show(event, failure)) {
            PendingEntries.put(event, 0, 0, failure);
          }
        }
      }
    } catch (Throwable outOfStackOrMemory) {
      // The entry prints as it is.
    }
  }
}
