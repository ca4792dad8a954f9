package clinic;

import jakarta.persistence.CascadeType;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OrderBy;
import java.util.ArrayList;
import java.util.List;

/** Somebody with pets. */
@Entity
public class Customer extends Row {
  public String name = "";
  public String address = "";
  public String city = "";
  public String telephone = "";
  public String email = "";

  @OneToMany(cascade = CascadeType.ALL, fetch = FetchType.EAGER)
  @JoinColumn(name = "customer_id")
  @OrderBy("name")
  public List<Pet> pets = new ArrayList<>();
}
