package dev.rootcause.agent.internal.copies;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;

/**
 * Prints an instant as its {@code toString()} does, but without {@code DateTimeFormatter}, whose
 * initializer fixes the default locale for formats and takes the lock of {@code Locale}.
 */
final class InstantText {
  private InstantText() {}

  static String of(Instant instant) {
    try {
      LocalDateTime time =
          LocalDateTime.ofEpochSecond(instant.getEpochSecond(), instant.getNano(), ZoneOffset.UTC);
      boolean lacksSeconds = time.getSecond() == 0 && time.getNano() == 0;
      return time + (lacksSeconds ? ":00Z" : "Z");
    } catch (DateTimeException inTheFirstOrLastYear) {
      return instant.toString();
    }
  }
}
