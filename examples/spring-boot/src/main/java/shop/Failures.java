package shop;

import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.RestControllerAdvice;

/** Logs a failed request. With {@code shop.compare=true} it prints the JDK's stack trace too. */
@RestControllerAdvice
class Failures {
  private static final Logger log = LoggerFactory.getLogger(Failures.class);

  private final boolean compare;

  Failures(@Value("${shop.compare:false}") boolean compare) {
    this.compare = compare;
  }

  @ExceptionHandler
  ResponseEntity<String> failed(RuntimeException e) {
    log.error("Request failed", e);
    if (compare) {
      System.out.println("printStackTrace:");
      e.printStackTrace(System.out);
    }
    return ResponseEntity.internalServerError().body("Sorry, that failed\n");
  }
}
