package seen;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.InstanceOfAssertFactories.LIST;

import dev.rootcause.testing.Jdk25;
import dev.rootcause.testing.JsonLine;
import dev.rootcause.testing.Jvm;
import dev.rootcause.testing.ReportJson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** Values under the agent alone: with the library on this JDK, and without it on JDK 25. */
class WhatShowsIT {
  private static Log library;
  private static Log alone;

  @BeforeAll
  static void run(@TempDir Path dir) throws IOException {
    library =
        new Log(Jvm.main(WithLibrary.class).options(Log.AGENT).options(Log.OPTIONS).run().output());
    Path plain =
        Files.writeString(
            dir.resolve("logback.xml"),
            """
            <configuration>
              <appender name="block" class="ch.qos.logback.core.ConsoleAppender">
                <encoder><pattern>-- %msg%n</pattern></encoder>
              </appender>
              <root><appender-ref ref="block"/></root>
            </configuration>
            """);
    alone =
        new Log(
            Jvm.main(Cases.class)
                .home(Jdk25.home())
                .classPath(Jvm.otherLibraries())
                .options(Log.AGENT, "-Dlogback.configurationFile=" + plain)
                .env("ROOTCAUSE_HIDE_KEYS", "cart")
                .env("ROOTCAUSE_SHOW_KEYS", "token,email,note,to")
                .run()
                .output());
  }

  private static void assertBothShow(String title, String method, String values) {
    assertThat(library.values(title, method)).containsExactly(values);
    assertThat(alone.values(title, method)).containsExactly(values);
  }

  @Test
  void frame_showsArgumentsLocalsAndPlainFieldsInOneBlock() {
    assertBothShow("order", "ship", Log.ORDER);
    for (Log log : List.of(library, alone)) {
      assertThat(log.entry("order")).containsOnlyOnce(Log.BLOCK);
      assertThat(log.text()).containsOnlyOnce("Values: on, in seen.");
    }
  }

  @Test
  void jdkContainersOpen_andAFrameworksObjectsAndProxiesDoNot() {
    assertBothShow(
        "opens",
        "opens",
        "array=[1, 2] map={a=[1], b=DAYS} optional=Optional[Line[sku=\"B-7\", sizes=[]]] price=9.90 day=2024-02-29"
            + " cycle=AtomicReference[AtomicReference[AtomicReference[AtomicReference]]] framework=Logger");
  }

  @Test
  void jdkWrappers_showWhatTheyWrap() {
    assertBothShow(
        "wrappers",
        "wrappers",
        "list=[1, 2] map={a=1} sorted=[\"x\", \"y\"] properties={db.password=[redacted]} keys=[no longer used]");
  }

  @Test
  void objectsThatAnotherThreadHasLocked_areReadWithoutWaiting() {
    assertBothShow("locked", "read", "vector=[1, 2] buffer=\"text\" list=[3]");
  }

  @Test
  void applicationsCode_neverRuns() {
    assertBothShow(
        "traps",
        "traps",
        "bean=Bean[id=1] keyed={Bean=Bean[id=1]} view=TreeSet compared=TreeSet subclass=OwnList"
            + " wrapped=UnmodifiableList keys=KeySetView date=OwnDate lazy=Bean");
    assertThat(library.entry("sprung")).isEqualTo("[]\n");
    assertThat(alone.entry("sprung")).isEqualTo("[]\n");
  }

  @Test
  void exceptionsFields_showUnlessTheyRepeatItsMessage() {
    assertThat(alone.entry("fields"))
        .contains("at values of seen.Cases$Refused: sqlState=\"23505\" errorCode=7 status=409\n");
  }

  @Test
  void secrets_showInNoOutputUnderAnyName() {
    assertBothShow("secrets", "setApiKey", "value=[redacted]");
    assertBothShow(
        "secrets",
        "signIn",
        "password=[redacted] typed=char[8] salt=byte[2] copy=[redacted] sentence=\"Tried [redacted] twice\""
            + " url=\"postgres://[redacted]@db/orders\" wrapped=[redacted] byValue={[redacted]=1} headers={Authorization=[redacted]}");
    assertThat(library.text() + alone.text())
        .doesNotContain("hunter2", "tiger99", "s3same", "abc123", "k-12345");
  }

  @Test
  void personalData_isHiddenUntilItsKeyIsShown() {
    assertThat(library.values("personal", "personal"))
        .containsExactly(
            "customer=Customer[name=\"Ada\", email=[redacted], street=[redacted], birthDate=[redacted]]"
                + " to=[redacted] note=\"Paid with [redacted] 12 27\"");
    assertThat(alone.values("personal", "personal"))
        .containsExactly(
            "customer=Customer[name=\"Ada\", email=\"ada@example.com\", street=[redacted], birthDate=[redacted]]"
                + " to=\"ada@example.com\" note=\"Paid with 4111 1111 1111 1111 12 27\"");
  }

  @Test
  void listsOfKeys_applyFromSettingsAndFromTheLibrarysCode() {
    String chosen = "cart=[redacted] label=\"Cart [redacted]\" token=\"t-800\" count=2";

    assertThat(library.values("keys", "keys"))
        .containsExactly("cart=\"c-170\" label=\"Cart c-170\" token=[redacted] count=2");
    assertThat(alone.values("keys", "keys")).containsExactly(chosen);
    assertThat(library.values("chosen keys", "keys")).containsExactly(chosen);
    assertThat(library.values("allowed keys", "keys"))
        .containsExactly("cart=[redacted] label=[redacted] token=[redacted] count=2");
  }

  @Test
  void treeAndJson_haveTheValuesUnlessTheStyleHasNone() {
    assertThat(library.entry("tree of order")).containsOnlyOnce("quantity=-17");
    assertThat(library.entry("bare tree of order"))
        .contains("IllegalStateException")
        .doesNotContain("o-9", "attempt", "-17");
    assertThat(JsonLine.parse(library.entry("json of order")).get("rootcause.values"))
        .asInstanceOf(LIST)
        .first()
        .asString()
        .startsWith("in seen.Cases.ship(Cases.java:")
        .endsWith(Log.ORDER);
  }

  @Test
  void bareRenderingsCarriersAndSerializedReports_haveNone() {
    assertThat(library.entry("elsewhere"))
        .contains("Shipping failed", Log.BLOCK)
        .doesNotContain("o-9", "A-113", "quantity");
    assertThat(library.values("report", "ship")).containsExactly(Log.ORDER);
  }

  @Test
  void hugeValues_areCutAndMarked() {
    assertBothShow(
        "huge",
        "last",
        "text=\""
            + "x".repeat(200)
            + "\"...[1000000 characters in all] numbers=[0, 0, 0, 0, 0, 0, 0, 0, 0, 0, ...999990 more]");
    assertThat(alone.entry("huge"))
        .contains(" more characters]...")
        .containsPattern("at values in \\d+ more frames omitted: the innermost and");
  }

  @Test
  void programInNoPackage_isTheApplication() {
    assertThat(Jvm.program("Unnamed").options(Log.AGENT).run().output())
        .containsPattern("at values in Unnamed.main\\S+ share=Share\\[people=0] args=\\[]\n");
  }

  @Test
  void json_hasTheValuesAsTypedDataLikeTheStoredReport() throws IOException {
    JsonNode stored =
        ReportJson.parse(
            Files.readString(Path.of("src/test/resources/format-1/0.4.0/report.json")));

    assertThat(ReportJson.parse(library.entry("stored")).findValue("variables"))
        .isEqualTo(stored.findValue("variables"));
    assertThat(stored.at("/error/values/0/variables/order/quantity").isInt()).isTrue();
    assertThat(stored.at("/error/frames/" + stored.at("/error/values/0/frameIndex").asInt()))
        .isEqualTo(stored.at("/error/values/0/frame"));
  }

  @Test
  void json_hasAPositionAndWhatIsMissingLikeTheStoredReport() throws IOException {
    JsonNode report =
        ReportJson.parse(
            Files.readString(Path.of("src/test/resources/format-1/0.4.0/position.json")));
    JsonNode stored = report.findValue("variables");

    assertThat(ReportJson.parse(library.entry("position")).findValues("variables"))
        .contains(stored);
    assertThat(stored.at("/text/@before").asString()).endsWith("11");
    assertThat(stored.at("/text/@at").asInt()).isEqualTo(300);
    assertThat(stored.at("/text/@after").asString()).startsWith("x2");
    assertThat(report.at("/error/children/0/values/0/missing").asString()).contains("not thrown");
  }

  @Test
  void rendererOfTheUsers_getsTheValuesUnlessTheStyleHasNone() {
    assertThat(library.entry("tree of renderer"))
        .contains("quantity=-17, line=", "attempt=2, this.retries=3", "attempt=2 this.retries=3")
        .doesNotContain("logged before");
    assertThat(library.entry("bare tree of renderer")).startsWith("[]\n").doesNotContain("o-9");
  }

  @Test
  void tree_hasTheValuesBeneathTheirFrameAndItsSource() {
    assertThat(library.entry("source"))
        .containsPattern(
            "Cases.ship\\(.*\n.*\u001b\\[32m    fail\\(\\);.*\n.*\u001b\\[35m    order=Order\\[id=");
  }

  @Test
  void startUp_printsOneShortLineUnlessTheBannerIsOff() {
    String many = "-Drootcause.value-packages=" + "org.example.library,".repeat(20);

    assertThat(
            Jvm.program("Unnamed")
                .options(Log.AGENT, many)
                .run()
                .err()
                .lines()
                .filter(line -> line.contains("rootcause:")))
        .singleElement()
        .matches(line -> line.length() == 160 && line.endsWith("..."));
    assertThat(
            Jvm.program("Unnamed")
                .options(Log.AGENT, "-Drootcause.banner=off", "-Drootcause.valuez=on")
                .run()
                .err())
        .contains("Unknown setting", "share=Share[")
        .doesNotContain("is active");
  }

  @Test
  void masked_printsNoTextOfTheProgramsInAnyOutput() {
    Log log =
        new Log(
            Jvm.main(WithLibrary.class)
                .options(Log.AGENT, "-Drootcause.values=masked", "-Drootcause.show-keys=sku")
                .options(Log.OPTIONS)
                .run()
                .output());

    assertThat(log.values("order", "ship"))
        .singleElement()
        .asString()
        .matches("order=Order\\[id=\\[3 chars #\\w{8}], quantity=-17, line=Line\\[sku=\"A-113\".*");
    assertThat(log.text().replace(log.entry("source"), ""))
        .contains("Values: masked")
        .doesNotContain("o-9", "Ada", "c-170");
  }
}
