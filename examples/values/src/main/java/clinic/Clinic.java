package clinic;

import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.data.domain.PageRequest;
import org.springframework.data.domain.Sort;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;

/** It checks too little of its input. */
@SpringBootApplication
@Controller
public class Clinic {
  private final Customers customers;

  Clinic(Customers customers) {
    this.customers = customers;
  }

  public static void main(String[] args) {
    SpringApplication.run(Clinic.class, args);
  }

  @GetMapping("/customers/{id}")
  String show(@PathVariable("id") int id, Model model) {
    model.addAttribute("customer", customers.findById(id).orElseThrow());
    return "customer";
  }

  /** Fails for page 0. */
  @GetMapping("/customers")
  String list(@RequestParam(name = "page", defaultValue = "1") int page, Model model) {
    model.addAttribute("customers", customers.findAll(PageRequest.of(page - 1, 5, Sort.by("id"))));
    return "customers";
  }

  record NewPet(String name) {}

  /** Fails for a name that is longer than its column. */
  @PostMapping("/customers/{id}/pets")
  String addPet(@PathVariable("id") int id, NewPet form, BindingResult result) {
    Customer customer = customers.findById(id).orElseThrow();
    if (!result.hasErrors()) {
      customer.pets.add(new Pet(form.name()));
      customers.save(customer);
    }
    return "redirect:/customers/{id}";
  }
}
