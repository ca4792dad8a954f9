package dev.rootcause.spring.internal.web;

import java.util.Arrays;
import java.util.Set;

/** Knows the classes that put a stack trace into an HTTP response. */
public final class ErrorPages {
  private static final Set<String> ERROR_ATTRIBUTES =
      Set.of(
          "org.springframework.boot.webmvc.error.ErrorAttributes",
          "org.springframework.boot.webflux.error.ErrorAttributes",
          // Boot 3
          "org.springframework.boot.web.servlet.error.ErrorAttributes",
          "org.springframework.boot.web.reactive.error.ErrorAttributes");

  private ErrorPages() {}

  public static boolean arePrintedBy(Class<?> type) {
    Class<?> parent = type.getSuperclass();
    return ERROR_ATTRIBUTES.contains(type.getName())
        || Arrays.stream(type.getInterfaces()).anyMatch(ErrorPages::arePrintedBy)
        || (parent != null && arePrintedBy(parent));
  }
}
