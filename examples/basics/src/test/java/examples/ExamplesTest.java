package examples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rootcause.testing.Jvm;
import dev.rootcause.testing.Project;
import dev.rootcause.testing.ReportJson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** Runs each example as a program, and reads what it prints. */
class ExamplesTest {
  private static String run(Class<?> example) {
    return Jvm.main(example).run().output();
  }

  @Test
  void nestedSpans() {
    assertThat(run(NestedSpans.class))
        .containsSubsequence(
            "● Cannot show the profile",
            "Tracing spans\n │ │ request{user.id=42}\n",
            "● No such user",
            "Tracing spans\n │ │ query{table=\"users\"}\n │ │ request\n",
            "Stack trace");
  }

  @Test
  void manualAttachment() {
    assertThat(run(ManualAttachment.class))
        .containsSubsequence(
            " * Import failed",
            " + file: stock.csv\n + rows: 2\n + note: Nothing was saved\n + suggestion: Write",
            " + scheduled: Stack trace",
            " + Tracing spans\n | | import\n",
            "● dev.rootcause.Report\n",
            "Retry after PT30S")
        .containsOnlyOnce("stock.csv")
        .containsOnlyOnce("PT30S");
  }

  @Test
  void retries() {
    assertThat(run(Retries.class))
        .containsSubsequence(
            "● No prices",
            "├─ ● Fetch failed",
            "attempt: 1",
            "├─ ● Fetch failed",
            "attempt: 2",
            "╰─ ● Fetch failed",
            "attempt: 3")
        .contains(
            "No prices after 3 attempts: Fetch failed: connection reset (and 2 more failures)\n3 I/O errors");
  }

  @Test
  void addingContext() {
    assertThat(run(AddingContext.class))
        .containsSubsequence(
            "Cannot read no-such-prices.csv: ",
            "Cannot fetch prices: reset\n",
            "● An argument is missing\n ╰ at examples.AddingContext.lambda$main");
  }

  @Test
  void customHook() {
    assertThat(run(CustomHook.class))
        .contains(
            "├ region: eu-1\n ├ request: r-7\n ├ user.email: [redacted]\n ├ order o-9\n",
            "SQLException: 23505 duplicate key");
  }

  @Test
  void ownCauses() {
    assertThat(run(OwnCauses.class)).contains("├─ ● No address", "╰─ ● No items");
  }

  @Test
  void failedTraces() {
    assertThat(run(FailedTraces.class))
        .containsOnlyOnce("'parse'")
        .containsPattern("Fingerprint \\w{16}");
  }

  @Test
  void customRenderer() {
    assertThat(run(CustomRenderer.class).lines())
        .containsExactly("- Checkout failed", "  - No answer [host: db-1]");
  }

  @Test
  void typedErrors() {
    assertThat(run(TypedErrors.class))
        .matches("We can send 2\ntrace_id=\\w{32} Tracing spans\n  pay\\{order.id=\"o-9\"}\n");
  }

  @Test
  void plainExceptions() {
    assertThat(run(PlainExceptions.class))
        .contains(
            "where it was thrown\n │ │ parse{text=\"two\"}\n │ │ request{user.id=42}\n",
            "Thrown in parse\nFailed in batch: NoSuchFileException: no-such-prices.csv");
  }

  @Test
  void logging() {
    String output = run(Logging.class);
    assertThat(output)
        .contains(
            "\t\tat value order: o-9\n\t\tat value apiKey: [redacted]\n\t\tat spans:\n\t\tat span charge{user.id=42}\n")
        .containsPattern("Request failed trace_id=\"\\w{32}\" span_id=\"\\w{16}\" order=\"o-9\"")
        .containsPattern("rootcause.fingerprint=\"\\w{16}\" .*rootcause.attachment.order=\"o-9\"")
        .doesNotContain("sk-123");
    assertThat(
            ReportJson.parse(output.substring(output.indexOf("{\"format")))
                .at("/error/message")
                .asString())
        .isEqualTo("Card declined");
  }

  @Test
  void crash() throws IOException {
    Jvm.Result result = Jvm.main(Crash.class).run();
    assertThat(result.exitCode()).isEqualTo(1);
    assertThat(result.err()).contains("For input string: \"three\"\n ├ row: 2\n");
    Path file = Path.of(result.err().split("The crash report is in ", -1)[1].strip());
    assertThat(
            ReportJson.parse(Files.readString(file)).at("/process/application/version").asString())
        .isEqualTo("1.4.2");
  }

  @Test
  void scopedNotes() {
    assertThat(run(ScopedNotes.class)).containsSubsequence("● Empty row", "├ row: 1\n");
  }

  @Test
  void swallowed() {
    assertThat(run(Swallowed.class))
        .contains("● Cannot save the order\n ├ at examples.Swallowed.save(")
        .doesNotContain("Cache miss");
  }

  @Test
  void callTrees() {
    assertThat(Project.read("docs/diagnostics.md"))
        .contains(run(CallTrees.class))
        .contains(" ● 21 leaves\n");
  }

  @Test
  void threads() {
    assertThat(run(Threads.class)).containsPattern("Threads.lambda.* x3\n.*Threads.quote");
  }

  @Test
  void profiling() {
    assertThat(run(Profiling.class)).containsPattern("\\d% +\\d+ at examples.Profiling.work");
  }
}
