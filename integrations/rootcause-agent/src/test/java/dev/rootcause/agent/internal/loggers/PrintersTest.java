package dev.rootcause.agent.internal.loggers;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PrintersTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "%d %msg%n",
        "%m%n%wEx",
        "%m%n%xEx{5}",
        "%replace(%msg){'a','b'}%n%ex",
        "%enc{%m}{CRLF}%n%throwable",
        "%m%n%rootcause{stack}{%xwEx}"
      })
  void usualPattern_printsStackTraces(String pattern) {
    assertThat(Printers.patternPrintsStackTraces(pattern)).isTrue();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "%m%n%nopex",
        "%m%n%ex{0}",
        "%m%n%throwable{none}",
        "%m%n%rootcause{ascii,no-values}",
        "%m %replace(%xException){'\\n','|'}%n",
        "%m %ex{separator(|)}%n",
        "%replace{%d{ISO8601} %m %ex}{\\n}{|}%n"
      })
  void patternThatKeepsThemOutOrOnOneLine_doesNot(String pattern) {
    assertThat(Printers.patternPrintsStackTraces(pattern)).isFalse();
  }
}
