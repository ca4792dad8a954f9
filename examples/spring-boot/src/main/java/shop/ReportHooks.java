package shop;

import dev.rootcause.ReportCreationHook;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

@Configuration
class ReportHooks {
  @Bean
  ReportCreationHook region() {
    return report -> report.attach("region", "eu-1");
  }
}
