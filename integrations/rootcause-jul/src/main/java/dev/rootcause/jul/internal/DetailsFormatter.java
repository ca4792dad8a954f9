package dev.rootcause.jul.internal;

import dev.rootcause.internal.door.LoggedFailure;
import java.util.logging.Formatter;
import java.util.logging.Handler;
import java.util.logging.LogRecord;
import java.util.regex.Pattern;

/**
 * Another formatter's text, with the block after its stack trace or the tree in its place. JSON
 * gets the fields.
 */
final class DetailsFormatter extends Formatter {
  private static final Pattern JSON = Pattern.compile("(?s)\\s*\\{\\s*\".*}\\s*");

  private final Formatter delegate;

  DetailsFormatter(Formatter delegate) {
    this.delegate = delegate;
  }

  Formatter delegate() {
    return delegate;
  }

  @Override
  public String format(LogRecord record) {
    String text = delegate.format(record);
    if (record.getThrown() == null || LoggedFailure.isOff()) {
      return text;
    }
    try {
      return amend(text, record);
    } catch (RuntimeException e) {
      // An exception's toString() may throw, and the handler would drop the entry.
      return text;
    }
  }

  private static String amend(String text, LogRecord record) {
    LoggedFailure failure = RecordFailures.of(record);
    if (failure != null && JSON.matcher(text).matches()) {
      return failure.withFields(text);
    }
    PrintedTrace trace = PrintedTrace.find(text, record.getThrown());
    if (trace == null || failure == null) {
      return text;
    }
    String tree = failure.replacement();
    String block = failure.blockText();
    if (tree != null) {
      String before = text.substring(0, trace.start());
      return (before.endsWith(": ") ? before.stripTrailing() + System.lineSeparator() : before)
          + tree
          + text.substring(trace.end());
    }
    return block.isEmpty()
        ? text
        : text.substring(0, trace.end())
            + System.lineSeparator()
            + block.stripTrailing()
            + text.substring(trace.end());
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
