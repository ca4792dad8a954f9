package dev.rootcause.values;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rootcause.testing.Jvm;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import shop.Clients;

/** No frame of a library or the JDK gives a secret away, whatever its variables are called. */
class ClientsIT {
  private static String output;

  @BeforeAll
  static void run() {
    output =
        Jvm.main(Clients.class)
            .classPath(Jvm.otherLibraries())
            .options(Agents.ROOTCAUSE)
            .run()
            .output();
  }

  @Test
  void noValue_hasTheSecretAsTextOrInBase64() {
    // The second and third are its start at two of Base64's alignments, and the last at the third.
    assertThat(Agents.rowsOf(output))
        .hasSizeGreaterThan(30)
        .noneMatch(row -> row.matches(".*(CANARY|of-mine|Q0FOQVJZ|NBTkFS|DQU5BUl).*"));
    assertThat(output.lines().filter(line -> line.startsWith("no failure")))
        .containsExactly("no failure: 2");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "postgres",
        "postgres properties",
        "h2",
        "jdk header",
        "okhttp header",
        "tls",
        "imap",
        "smtp",
        "jjwt key",
        "jjwt token",
        "base64",
        "hex",
        "key store",
        "cipher",
        "vault"
      })
  void codeForCredentials_isSaidToShowNothing(String title) {
    assertThat(Agents.values(output, title)).contains("code that handles credentials shows none");
  }

  @Test
  void textBeneathAClassWithoutNames_isMaskedInTheJdksFramesToo() {
    assertThat(Agents.values(output, "nameless")).contains("arg0=[14 chars #");
  }

  @Test
  void failureBesideASecret_stillHasValues() {
    assertThat(Agents.values(output, "second request")).contains("in com.fasterxml.jackson.");
    assertThat(Agents.values(output, "position after a key"))
        .contains("[redacted]\\\",\"<at 1631 of 1632>\"}\"");
  }
}
