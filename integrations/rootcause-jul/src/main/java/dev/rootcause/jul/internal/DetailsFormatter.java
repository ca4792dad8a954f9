package dev.rootcause.jul.internal;

import dev.rootcause.internal.door.LoggedFailure;
import java.util.function.Supplier;
import java.util.logging.Formatter;
import java.util.logging.Handler;
import java.util.logging.LogRecord;
import org.jspecify.annotations.Nullable;

/** Another formatter's text, with the block, the tree or the fields. */
final class DetailsFormatter extends Formatter implements Supplier<Formatter> {
  private final Formatter delegate;

  private DetailsFormatter(Formatter delegate) {
    this.delegate = delegate;
  }

  static Formatter around(Formatter formatter) {
    for (Class<?> type = formatter.getClass(); type != null; type = type.getSuperclass()) {
      if (type.getName().equals("org.jboss.logmanager.ExtFormatter")) {
        return JbossFormatter.around(formatter);
      }
    }
    return new DetailsFormatter(formatter);
  }

  /** The formatter inside one of ours, or null for any other. */
  static @Nullable Formatter inside(@Nullable Formatter formatter) {
    return formatter instanceof Supplier<?> ours
            && formatter.getClass().getPackage() == DetailsFormatter.class.getPackage()
        ? (Formatter) ours.get()
        : null;
  }

  static String format(Formatter delegate, LogRecord record) {
    Throwable thrown = record.getThrown();
    if (thrown == null || LoggedFailure.isOff()) {
      return delegate.format(record);
    }
    LoggedFailure failure = CaptureFilter.of(record, thrown);
    Runnable printed = failure.printing();
    try {
      String text = delegate.format(record);
      return text == null ? text : failure.inEntry(text, thrown);
    } finally {
      printed.run();
    }
  }

  @Override
  public Formatter get() {
    return delegate;
  }

  @Override
  public String format(LogRecord record) {
    return format(delegate, record);
  }

  @Override
  public String formatMessage(LogRecord record) {
    return delegate.formatMessage(record);
  }

  @Override
  public String getHead(Handler handler) {
    return delegate.getHead(handler);
  }

  @Override
  public String getTail(Handler handler) {
    return delegate.getTail(handler);
  }
}
