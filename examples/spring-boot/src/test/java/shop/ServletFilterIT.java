package shop;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rootcause.Redaction;
import dev.rootcause.Report;
import dev.rootcause.spring.HooksCustomizer;
import jakarta.servlet.Filter;
import jakarta.servlet.ServletContext;
import org.junit.jupiter.api.Test;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.context.annotation.Bean;

/** Tomcat makes its filters, and the beans that they need, ahead of all others. */
class ServletFilterIT {
  @EnableAutoConfiguration
  static class Guarded {
    @Bean
    String neededByAFilter() {
      return new Report("No key").attach("pin", "S-1234").attach("branch", "Leeds").render();
    }

    @Bean
    FilterRegistrationBean<Filter> filter(String needed) {
      return new FilterRegistrationBean<>((in, out, chain) -> chain.doFilter(in, out));
    }

    @Bean
    HooksCustomizer secrets(ServletContext mustExistByNow) {
      return hooks -> hooks.redaction(Redaction.defaults().hide("pin"));
    }
  }

  @Test
  void customizers_areInForceBeforeFilters() {
    try (var app =
        SpringApplication.run(
            Guarded.class,
            "--server.port=0",
            "--logging.level.root=warn",
            "--spring.main.banner-mode=off",
            "--spring.main.lazy-initialization=true")) {
      assertThat(app.getBean("neededByAFilter", String.class))
          .contains("branch: Leeds")
          .doesNotContain("S-1234");
    }
  }
}
