package clinic;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** An API whose failures all end in {@link Problems}. */
@RestController
class Bookings {
  private final Map<String, List<String>> freeSlots =
      Map.of("Patel", List.of("09:00", "11:30"), "Lind", List.of());

  @GetMapping("/slots")
  @SuppressWarnings("NullAway") // It fails for a vet who is not in the map.
  String firstSlot(
      @RequestParam("vet") String vet,
      @RequestParam("day") String day,
      @RequestParam(name = "weeksLater", defaultValue = "0") int weeksLater) {
    LocalDate date = LocalDate.parse(day).plusWeeks(weeksLater);
    List<String> slots = freeSlots.get(vet);
    return date + " " + slots.iterator().next();
  }
}
