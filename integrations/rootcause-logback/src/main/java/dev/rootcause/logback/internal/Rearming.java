package dev.rootcause.logback.internal;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.LoggerContextListener;
import ch.qos.logback.core.spi.ConfigurationEvent;
import ch.qos.logback.core.spi.ConfigurationEventListener;
import ch.qos.logback.core.spi.ContextAwareBase;
import ch.qos.logback.core.spi.SequenceNumberGenerator;
import org.jspecify.annotations.Nullable;

/**
 * Puts the {@link AppenderWatch} back after a reset has dropped it. No one hook is enough. Spring
 * Boot stops the context first, which drops even reset-resistant listeners. The sequence number
 * generator outlasts that, but a configuration file may replace it.
 */
final class Rearming implements LoggerContextListener, ConfigurationEventListener {
  private final LoggerContext context;

  /** Null while detached. */
  private volatile @Nullable Installation owner;

  Rearming(LoggerContext context) {
    this.context = context;
  }

  void attach(Installation installation) {
    if (owner == null) {
      context.addConfigurationEventListener(this);
      owner = installation;
    }
    if (!context.getCopyOfListenerList().contains(this)) {
      context.addListener(this);
    }
    rearm();
  }

  synchronized void detach() {
    owner = null;
    context.removeListener(this);
    if (context.getSequenceNumberGenerator() instanceof EachEvent ours) {
      context.setSequenceNumberGenerator(ours.numbers);
    }
    try {
      context.removeConfigurationEventListener(this);
    } catch (NoSuchMethodError e) {
      // Early 1.5 versions cannot remove one. Without an owner it does nothing.
    }
  }

  private synchronized void rearm() {
    if (owner != null) {
      SequenceNumberGenerator numbers = context.getSequenceNumberGenerator();
      if (!(numbers instanceof EachEvent)) {
        context.setSequenceNumberGenerator(new EachEvent(numbers));
      }
      AppenderWatch.ensureIn(context);
    }
  }

  @Override
  public void listen(ConfigurationEvent event) {
    rearm();
  }

  @Override
  public void onReset(LoggerContext reset) {
    rearm();
  }

  @Override
  public boolean isResetResistant() {
    return true;
  }

  @Override
  public void onStart(LoggerContext started) {}

  @Override
  public void onStop(LoggerContext stopped) {}

  @Override
  public void onLevelChange(Logger logger, Level level) {}

  /** Logback calls this as it makes an event, before any appender. The numbers do not change. */
  private final class EachEvent extends ContextAwareBase implements SequenceNumberGenerator {
    private final @Nullable SequenceNumberGenerator numbers;

    EachEvent(@Nullable SequenceNumberGenerator numbers) {
      this.numbers = numbers;
      setContext(Rearming.this.context);
    }

    @Override
    public long nextSequenceNumber() {
      try {
        if (owner != null) {
          AppenderWatch.ensureIn(Rearming.this.context);
        }
      } catch (RuntimeException e) {
        addWarn("Could not add a filter to the appenders", e);
      }
      return numbers == null ? 0 : numbers.nextSequenceNumber();
    }
  }
}
