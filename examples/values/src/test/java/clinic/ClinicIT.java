package clinic;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.InstanceOfAssertFactories.LIST;

import dev.rootcause.testing.FailureLines;
import dev.rootcause.testing.JsonLine;
import dev.rootcause.testing.Jvm;
import dev.rootcause.testing.Project;
import dev.rootcause.testing.Service;
import dev.rootcause.testing.Timeless;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Real requests to the fat jar, under the agent alone. */
class ClinicIT {
  private static final String JAR = "target/clinic-app.jar";

  private static Service clinic;
  private static Path json;
  private static Path failures;

  @BeforeAll
  static void start(@TempDir Path dir) throws IOException {
    json = dir.resolve("log.json");
    failures = dir.resolve("failures.jsonl");
    clinic =
        new Service(
            Jvm.program("-jar", JAR, "--server.port=0")
                .options("-javaagent:target/rootcause-agent.jar", "-Drootcause.file=" + failures)
                .arguments(
                    "--spring.web.error.include-stacktrace=always",
                    "--logging.file.name=" + json,
                    "--logging.structured.format.file=ecs"));
  }

  @AfterAll
  static void stop() throws IOException {
    clinic.close();
  }

  @Test
  void jar_hasNoneOfOurClassesAndNoOpenTelemetry() throws IOException {
    try (ZipFile jar = new ZipFile(JAR)) {
      assertThat(jar.stream().map(ZipEntry::getName).filter(name -> name.startsWith("BOOT-INF")))
          .isNotEmpty()
          .noneMatch(name -> name.matches(".*(rootcause|opentelemetry).*"));
    }
  }

  @Test
  void pagesThatWork_logNothing() throws Exception {
    assertThat(clinic.get("/customers").body()).contains("Ada Marsh", "Ben Okafor");
    String before = clinic.output();

    assertThat(clinic.get("/customers/1").body()).contains("Heron Lane", "Biscuit", "Sore paw");
    assertThat(clinic.output()).isEqualTo(before).contains("Values: on, in clinic.");
  }

  @Test
  void badPageNumber_isInTheEntry() throws Exception {
    assertThat(clinic.get("/customers?page=0").statusCode()).isEqualTo(500);

    assertThat(clinic.entryWith("Page index must not"))
        .containsPattern("at values in clinic.Clinic.list\\S+ page=0 model=\\w+\n");
  }

  @Test
  void adviceThatLogsTheException_hasItsValuesInTheEntryAndInTheFile() throws Exception {
    assertThat(clinic.get("/slots?vet=Petal&day=2027-03-01").statusCode()).isEqualTo(500);

    assertThat(clinic.entryWith("Booking failed"))
        .containsPattern("at values in clinic.Bookings.firstSlot\\S+ .*vet=\"Petal\"")
        .doesNotContain("at caught");
    assertThat(FailureLines.await(failures, "Petal")).contains("\"logged\":true");
  }

  @Test
  void adviceThatLogsTheMessage_getsTheException() throws Exception {
    assertThat(clinic.get("/slots?vet=Lind&day=2027-03-02").statusCode()).isEqualTo(409);

    String entry = clinic.entryWith("date=2027-03-02");
    assertThat(entry).contains("No slot: null\n\tSuppressed: ");
    assertThat(Project.read("docs/unlogged.md").lines().filter(it -> it.startsWith("+\t\tat ")))
        .isNotEmpty()
        .allSatisfy(line -> assertThat(entry).contains(Timeless.of(line.substring(1))));
    assertThat(FailureLines.await(failures, "2027-03-02")).contains("\"logged\":false");
    assertThat(Files.readString(json))
        .contains("\"rootcause.caught\":[\"caught java.util.NoSuchElementException in clinic.");
  }

  @Test
  void adviceThatLogsNothing_leavesALineInTheFileAlone() throws Exception {
    assertThat(clinic.get("/slots?vet=Patel&day=2027-02-30").statusCode()).isEqualTo(422);
    // This one never passes a frame of the clinic's.
    assertThat(clinic.get("/slots?vet=Patel&day=2027-03-03&weeksLater=two").statusCode())
        .isEqualTo(422);

    assertThat(FailureLines.await(failures, "2027-02-30"))
        .contains("\"logged\":false", "DateTimeParseException", "\"vet\":\"Patel\"");
    assertThat(FailureLines.await(failures, "\\\"two\\\""))
        .contains("\"logged\":false", "MethodArgumentTypeMismatchException");
    assertThat(clinic.output()).doesNotContain("2027-02-30", "\"two\"");
  }

  @Test
  void springsOwnWarning_getsTheExceptionThatNeverCameToTheClinic() throws Exception {
    assertThat(clinic.get("/customers/Ada").statusCode()).isEqualTo(400);

    assertThat(clinic.entryWith("Resolved [org.springframework.web.method"))
        .contains("at caught org.springframework.web.method", "s=\"Ada\"");
    assertThat(FailureLines.await(failures, "\"s\":\"Ada\"")).contains("\"logged\":false");
  }

  @Test
  void nextRequestOfTheSameTask_doesNotListTheFailureBeforeIt() throws Exception {
    int port = clinic.get("/customers").uri().getPort();
    String request = "GET /slots?vet=%s HTTP/1.1\r\nHost: clinic\r\nConnection: %s\r\n\r\n";
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
      // Sent at once, so that Tomcat's thread goes from one to the other without its pool.
      String both =
          request.formatted("Patel&day=earlier", "keep-alive")
              + request.formatted("Lind&day=2027-03-04", "close");
      socket.getOutputStream().write(both.getBytes(UTF_8));
      socket.getInputStream().readAllBytes();
    }

    assertThat(clinic.entryWith("date=2027-03-04")).containsOnlyOnce("at caught ");
  }

  @Test
  void failedSave_hasTheControllersValuesInTheLogAloneAndNoContactData() throws Exception {
    URI pets = clinic.get("/customers/1").uri().resolve("1/pets");
    HttpResponse<String> response =
        HttpClient.newHttpClient()
            .send(
                HttpRequest.newBuilder(pets)
                    .header("Content-Type", "application/x-www-form-urlencoded")
                    .POST(HttpRequest.BodyPublishers.ofString("name=Sir+Reginald+Fluffington"))
                    .build(),
                HttpResponse.BodyHandlers.ofString());
    String values =
        "customer=Customer[name=\"Ada Marsh\", address=[redacted], city=\"Leeds\","
            + " telephone=[redacted], email=[redacted], pets=PersistentBag, id=1]"
            + " id=1 form=NewPet[name=\"Sir Reginald Fluffington\"] result=BeanPropertyBindingResult";

    assertThat(response.statusCode()).isEqualTo(500);
    assertThat(response.body())
        .contains("at clinic.Clinic.addPet")
        .doesNotContain("rootcause", "at values", "Ada Marsh");
    // H2 has the SQL state in its message, so no field repeats it.
    assertThat(clinic.entryWith("\norg.h2.jdbc.JdbcSQLDataException"))
        .contains("with root cause", "[22001-", "): " + values + "\n")
        .containsOnlyOnce("Suppressed: dev.rootcause.ReportDetails")
        .containsOnlyOnce("at values in clinic.")
        .contains("at values in org.h2.")
        .contains("at values missing in org.h2: ");
    String log = Files.readString(json);
    String line = log.lines().filter(it -> it.contains("NewPet[")).findFirst().orElseThrow();
    assertThat(JsonLine.parse(line).get("rootcause.values"))
        .asInstanceOf(LIST)
        .anyMatch(row -> row.toString().endsWith(values));
    assertThat(clinic.output() + log).doesNotContain("Heron", "01134960123", "ada@example.com");
  }
}
