package dev.rootcause.spi;

import java.util.List;
import java.util.ServiceLoader;

/**
 * Supplies attachments for plain exceptions, which cannot hold any. Implementations are found by
 * {@link ServiceLoader}, with the class loader that loaded this interface.
 *
 * <p>A source is asked when a report wraps the exception, and the report keeps the answer. For an
 * exception under no report, it is asked at each rendering or search.
 */
@FunctionalInterface
public interface AttachmentSource {
  /** What to show on this exception itself; its causes are asked for separately. */
  List<?> attachmentsOf(Throwable exception);
}
