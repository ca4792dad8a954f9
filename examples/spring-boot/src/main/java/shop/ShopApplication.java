package shop;

import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.scheduling.annotation.EnableAsync;
import org.springframework.scheduling.annotation.EnableScheduling;

/**
 * A shop in which everything fails, each in its own way. It runs on Spring MVC, or on WebFlux with
 * {@code --spring.main.web-application-type=reactive}.
 */
@SpringBootApplication
@EnableAsync
@EnableScheduling
public class ShopApplication {
  public static void main(String[] args) {
    SpringApplication.run(ShopApplication.class, args);
  }
}
