package shop;

import dev.rootcause.Report;
import io.opentelemetry.instrumentation.annotations.SpanAttribute;
import io.opentelemetry.instrumentation.annotations.WithSpan;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import java.time.Duration;

/** Each of its requests fails. */
@Path("/")
public class Catalog {
  private final Prices prices;

  Catalog(Prices prices) {
    this.prices = prices;
  }

  /** On a worker thread. */
  @GET
  @Path("price/{sku}")
  public int price(@PathParam("sku") String sku) {
    return prices.cents(sku);
  }

  /** On the event loop, after a hop to another thread. */
  @GET
  @Path("quote/{sku}")
  public Uni<Integer> quote(@PathParam("sku") String sku) {
    return Uni.createFrom()
        .item(sku)
        .onItem()
        .delayIt()
        .by(Duration.ofMillis(1))
        .map(Integer::valueOf);
  }

  @GET
  @Path("reserve/{sku}")
  public void reserve(@PathParam("sku") String sku) {
    throw new Report("Cannot reserve").attach("warehouse", "Leeds");
  }

  @Singleton
  static class Prices {
    @WithSpan("price.lookup")
    int cents(@SpanAttribute("sku") String sku) {
      throw new IllegalStateException("The price list has expired");
    }
  }
}
