package dev.rootcause.jul.internal;

import java.util.function.Supplier;
import java.util.logging.Formatter;
import org.jboss.logmanager.ExtFormatter;
import org.jboss.logmanager.ExtLogRecord;

/** JBoss LogManager works out the caller of every entry for a formatter that is not of its kind. */
final class JbossFormatter extends ExtFormatter.Delegating implements Supplier<Formatter> {
  private JbossFormatter(ExtFormatter delegate) {
    super(delegate);
  }

  static Formatter around(Formatter formatter) {
    return new JbossFormatter((ExtFormatter) formatter);
  }

  @Override
  public Formatter get() {
    return delegate;
  }

  @Override
  public String format(ExtLogRecord record) {
    return DetailsFormatter.format(delegate, record);
  }
}
