package dev.rootcause;

import static dev.rootcause.testing.Traces.printed;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.jsontype.BasicPolymorphicTypeValidator;
import com.google.gson.Gson;
import dev.rootcause.testing.Serial;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.mockito.Mockito;
import tools.jackson.databind.json.JsonMapper;

/** Whatever works for a plain exception works for a report, and shows no more. */
class OtherLibrariesTest {
  private final Throwable failure =
      new IllegalStateException(
          "outer", new Report("inner", new IOException("disk")).attach("sku", "A-113"));

  @Test
  void beanSerializers_leaveAttachmentsOut() throws IOException {
    assertThat(
            List.of(
                new ObjectMapper().writeValueAsString(failure),
                new JsonMapper().writeValueAsString(failure),
                new Gson().toJson(failure)))
        .allSatisfy(json -> assertThat(json).contains("inner", "disk").doesNotContain("A-113"));
  }

  @Test
  void jacksonWithDefaultTyping_readsAReportBack() throws IOException {
    ObjectMapper two =
        new ObjectMapper()
            .activateDefaultTyping(
                BasicPolymorphicTypeValidator.builder().allowIfSubType(Object.class).build(),
                ObjectMapper.DefaultTyping.NON_FINAL);
    JsonMapper three =
        JsonMapper.builder()
            .activateDefaultTyping(
                tools.jackson.databind.jsontype.BasicPolymorphicTypeValidator.builder()
                    .allowIfSubType(Object.class)
                    .build(),
                tools.jackson.databind.DefaultTyping.NON_FINAL)
            .build();

    for (Throwable copy :
        List.of(
            two.readValue(two.writeValueAsString(failure), Throwable.class),
            three.readValue(three.writeValueAsString(failure), Throwable.class))) {
      assertThat(copy).hasCauseInstanceOf(Report.class);
      assertThat(Reports.toLine(copy)).isEqualTo("outer: inner: disk");
    }
  }

  @Test
  void reportMadeWithoutAConstructor_takesAttachments() throws Exception {
    Runnable mock = Mockito.mock(Runnable.class);
    Mockito.doThrow(Report.class).when(mock).run();
    Report fromJson = new Gson().fromJson(new Gson().toJson(new Report("x")), Report.class);

    for (Report report : List.of((Report) catchThrowable(mock::run), fromJson)) {
      assertThat(Reports.render(Serial.copy(report))).contains("●");
      assertThat(report.attach("n", 1).context("above").render()).contains("above", "n: 1");
    }
  }

  @Test
  void printStackTrace_holdsNoStreamLockWhileItReadsAnAttachment() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    PrintStream stream = new PrintStream(bytes, true, UTF_8);
    PrintWriter writer = new PrintWriter(stream, true, UTF_8);
    Object probe =
        new Object() {
          @Override
          public String toString() {
            return "locked=" + (Thread.holdsLock(stream) || Thread.holdsLock(writer));
          }
        };
    Report report = new Report("x").attach(probe).context("above");

    report.printStackTrace(stream);
    report.printStackTrace(writer);

    assertThat(bytes.toString(UTF_8)).isEqualTo(printed(report).repeat(2)).contains("locked=false");
  }

  @Test
  void carrier_hasASmallBudgetThatCanBeRaised() {
    Report report =
        new Report("x", new IOException("disk")).attach("body", "x".repeat(4_000)).attach("n", 1);

    assertThat(report.getSuppressed()[0].getMessage()).hasSizeLessThan(2_048).contains("n: 1");
    try (Hooks hooks = Hooks.builder().limit(Limit.CARRIER_BYTES, 10_000).install()) {
      assertThat(printed(report)).contains("x".repeat(4_000));
    }
  }
}
