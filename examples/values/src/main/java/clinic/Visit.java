package clinic;

import jakarta.persistence.Entity;

/** A pet's appointment. */
@Entity
public class Visit extends Row {
  public String reason = "";
}
