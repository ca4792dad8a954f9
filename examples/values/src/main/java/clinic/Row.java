package clinic;

import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.MappedSuperclass;
import org.jspecify.annotations.Nullable;

/** What every entity has. */
@MappedSuperclass
public class Row {
  @Id
  @GeneratedValue(strategy = GenerationType.IDENTITY)
  public @Nullable Integer id;
}
