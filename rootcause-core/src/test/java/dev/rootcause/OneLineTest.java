package dev.rootcause;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.UnknownHostException;
import java.nio.file.AccessDeniedException;
import org.junit.jupiter.api.Test;

class OneLineTest {
  @Test
  void toLine_namesTheTypeWhereTheMessageIsOnlyAName() {
    assertThat(Reports.toLine(new Report("Cannot save", new AccessDeniedException("a.csv"))))
        .isEqualTo("Cannot save: AccessDeniedException: a.csv");
    assertThat(Reports.toLine(new UnknownHostException("db")))
        .isEqualTo("UnknownHostException: db");
    assertThat(Reports.toLine(new IOException("disk full"))).isEqualTo("disk full");
  }
}
