package dev.rootcause.spring.internal.web;

import dev.rootcause.Report;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.server.ServerWebExchange;
import org.springframework.web.server.WebExceptionHandler;
import reactor.core.publisher.Mono;

/**
 * Keeps a report from turning a status, such as 404, into 500. Spring MVC looks for a status among
 * the causes; Boot's error handler for WebFlux looks only at the top.
 */
public final class StatusUnwrapper implements WebExceptionHandler, Ordered {
  /** Causes may form a cycle. */
  private static final int MAX_DEPTH = 100;

  @Override
  public int getOrder() {
    return HIGHEST_PRECEDENCE;
  }

  @Override
  public Mono<Void> handle(ServerWebExchange exchange, Throwable failure) {
    boolean underReport = false;
    Throwable cause = failure;
    for (int depth = 0; cause != null && depth < MAX_DEPTH; depth++) {
      if (cause instanceof ResponseStatusException
          || AnnotatedElementUtils.hasAnnotation(cause.getClass(), ResponseStatus.class)) {
        return Mono.error(underReport ? cause : failure);
      }
      underReport |= cause instanceof Report;
      cause = cause.getCause();
    }
    return Mono.error(failure);
  }
}
