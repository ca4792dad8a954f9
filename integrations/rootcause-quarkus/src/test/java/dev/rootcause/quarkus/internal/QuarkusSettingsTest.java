package dev.rootcause.quarkus.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.smallrye.config.EnvConfigSource;
import io.smallrye.config.PropertiesConfigSource;
import io.smallrye.config.SmallRyeConfigBuilder;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class QuarkusSettingsTest {
  private static final String NAME = "rootcause.hide-keys";

  private static List<String> read(
      Map<String, String> properties, Map<String, String> variables, Map<String, String> file) {
    return new QuarkusSettings(
            new SmallRyeConfigBuilder()
                .addDefaultInterceptors()
                .withProfile("prod")
                .withSources(
                    new PropertiesConfigSource(properties, "properties", 400),
                    new EnvConfigSource(variables, 300),
                    new PropertiesConfigSource(file, "file", 250))
                .build())
        .list(NAME);
  }

  @Test
  void anySpelling_isRead() {
    for (Map<String, String> file :
        List.of(
            Map.of("rootcause.hideKeys", "\"ssn iban\""),
            Map.of("%prod.rootcause.hide_keys", "ssn;iban"),
            Map.of(NAME + "[0]", "ssn", NAME + "[1]", "iban"))) {
      assertThat(read(Map.of(), Map.of(), file)).containsExactly("ssn", "iban");
    }
  }

  @Test
  void emptyProperty_leavesTheVariableInForce() {
    for (String variable : List.of("ROOTCAUSE_HIDE_KEYS", "ROOTCAUSE_HIDEKEYS")) {
      assertThat(read(Map.of(NAME, ""), Map.of(variable, "ssn"), Map.of())).containsExactly("ssn");
    }
  }

  @Test
  void emptyValueOfAProfile_clearsTheSetting() {
    assertThat(read(Map.of(), Map.of(), Map.of(NAME, "ssn", "%prod." + NAME, ""))).isEmpty();
  }
}
