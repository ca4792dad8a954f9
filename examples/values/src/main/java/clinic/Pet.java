package clinic;

import jakarta.persistence.CascadeType;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OrderBy;
import java.util.LinkedHashSet;
import java.util.Set;

/** A patient. */
@Entity
public class Pet extends Row {
  @Column(length = 20)
  public String name = "";

  @OneToMany(cascade = CascadeType.ALL, fetch = FetchType.EAGER)
  @JoinColumn(name = "pet_id")
  @OrderBy("id")
  public Set<Visit> visits = new LinkedHashSet<>();

  protected Pet() {}

  Pet(String name) {
    this.name = name;
  }
}
