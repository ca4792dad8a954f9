package dev.rootcause.spring;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rootcause.Redaction;
import dev.rootcause.spring.internal.settings.SpringSettings;
import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.core.env.MapPropertySource;
import org.springframework.core.env.StandardEnvironment;
import org.springframework.core.env.SystemEnvironmentPropertySource;

class SpringSettingsTest extends AppTest {
  private final StandardEnvironment environment = new StandardEnvironment();

  private void file(String name, String value) {
    environment
        .getPropertySources()
        .addLast(new MapPropertySource("file " + value, Map.of(name, value)));
  }

  private void variable(String name, String value) {
    String source = StandardEnvironment.SYSTEM_ENVIRONMENT_PROPERTY_SOURCE_NAME;
    environment
        .getPropertySources()
        .replace(source, new SystemEnvironmentPropertySource(source, Map.of(name, value)));
  }

  private Iterable<String> hideKeys() {
    return new SpringSettings(environment).list("rootcause.hide-keys");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "rootcause.hideKeys",
        "rootcause.hide.keys",
        "rootcause.hide-keys[0]",
        "ROOTCAUSE_HIDE_KEYS"
      })
  void anySpelling_isRead(String name) {
    file(name, "\"ssn; iban\"");
    assertThat(hideKeys()).containsExactly("ssn", "iban");
  }

  @ParameterizedTest
  @ValueSource(strings = {"ROOTCAUSE_HIDE_KEYS", "ROOTCAUSE_HIDEKEYS"})
  void emptyProperty_leavesTheVariableInForce(String name) {
    System.setProperty("rootcause.hide-keys", "");
    variable(name, "ssn");
    assertThat(hideKeys()).containsExactly("ssn");
  }

  @Test
  void emptyValue_clearsAFilesOnlyFromAnotherFile() {
    variable("ROOTCAUSE_HIDE_KEYS", "");
    file("rootcause.hideKeys", "ssn");
    assertThat(hideKeys()).containsExactly("ssn");
    environment
        .getPropertySources()
        .addFirst(new MapPropertySource("profile", Map.of("rootcause.hide-keys", "")));
    assertThat(hideKeys()).isEmpty();
  }

  @Test
  void unknownName_getsOneWarningInTheLog() throws IOException {
    start(
        Plain.class,
        "rootcause.hidden-keys=iban",
        "rootcause.hide-keys[0]=ssn",
        "rootcause.tracing=on");
    assertThat(Redaction.current().apply("ssn", "1")).isEqualTo("[redacted]");
    assertThat(log())
        .containsOnlyOnce("Unknown")
        .contains("rootcause.hidden-keys. The nearest known one is rootcause.hide-keys");
  }
}
