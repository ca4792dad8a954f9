package clinic;

import java.time.format.DateTimeParseException;
import java.util.NoSuchElementException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.RestControllerAdvice;
import org.springframework.web.method.annotation.MethodArgumentTypeMismatchException;

/** Logs one kind of failure whole, one by its message, and one not at all. */
@RestControllerAdvice(assignableTypes = Bookings.class)
class Problems {
  private static final Logger log = LoggerFactory.getLogger(Problems.class);

  @ExceptionHandler
  ResponseEntity<String> unexpected(RuntimeException e) {
    log.error("Booking failed", e);
    return ResponseEntity.internalServerError().body("Sorry");
  }

  @ExceptionHandler
  ResponseEntity<String> fullyBooked(NoSuchElementException e) {
    log.warn("No slot: {}", e.getMessage());
    return ResponseEntity.status(409).body("Fully booked");
  }

  @ExceptionHandler({DateTimeParseException.class, MethodArgumentTypeMismatchException.class})
  ResponseEntity<String> badInput(RuntimeException e) {
    return ResponseEntity.status(422).body("Check your input");
  }
}
