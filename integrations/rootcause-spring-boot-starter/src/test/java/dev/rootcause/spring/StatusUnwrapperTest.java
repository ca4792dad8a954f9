package dev.rootcause.spring;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rootcause.Report;
import dev.rootcause.spring.internal.web.StatusUnwrapper;
import org.junit.jupiter.api.Test;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.server.ResponseStatusException;
import reactor.core.publisher.Mono;

class StatusUnwrapperTest {
  @ResponseStatus(HttpStatus.GONE)
  static class Gone extends RuntimeException {}

  private static Throwable passedOn(Throwable failure) {
    return new StatusUnwrapper()
        .handle(null, failure)
        .cast(Throwable.class)
        .onErrorResume(Mono::just)
        .block();
  }

  @Test
  void annotatedException_isFoundAtAnyDepthUnderAReport() {
    Gone gone = new Gone() {};
    assertThat(passedOn(new Report("x", new IllegalStateException(gone)).context("y")))
        .isSameAs(gone);
  }

  @Test
  void withoutAReportAboveAStatus_nothingChanges() {
    Throwable plain = new IllegalStateException(new Gone());
    Throwable status =
        new ResponseStatusException(HttpStatus.CONFLICT, "x", new Report("y", plain));
    Throwable cycle = new IllegalStateException();
    cycle.initCause(new Report("x", cycle));
    assertThat(passedOn(plain)).isSameAs(plain);
    assertThat(passedOn(status)).isSameAs(status);
    assertThat(passedOn(cycle)).isSameAs(cycle);
  }
}
