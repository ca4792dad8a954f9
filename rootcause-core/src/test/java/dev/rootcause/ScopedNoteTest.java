package dev.rootcause;

import static dev.rootcause.testing.Traces.printed;
import static dev.rootcause.testing.Traces.withStack;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class ScopedNoteTest {
  private static List<String> notes(Throwable failure) {
    return Reports.tree(failure).attachments().stream().map(Attachment::toString).toList();
  }

  @Test
  void open_appearsOnceInReportsMadeInside() {
    try (var file = ScopedNote.open("file", "a.csv");
        var secret = ScopedNote.open("token", "t")) {
      Report leaf;
      try (var row = ScopedNote.open("row", 7)) {
        leaf = new Report("bad");
      }
      assertThat(notes(leaf)).containsExactly("file: a.csv", "token: [redacted]", "row: 7");
      assertThat(notes(leaf.context("above"))).isEmpty();
      assertThat(notes(CompletableFuture.supplyAsync(() -> new Report("other thread")).join()))
          .isEmpty();
    }
    assertThat(notes(new Report("after"))).isEmpty();
  }

  @Test
  void close_inAnyOrderOrTwice() {
    ScopedNote outer = ScopedNote.open("outer", 1);
    ScopedNote inner = ScopedNote.open("inner", 2);
    outer.close();
    assertThat(notes(new Report("x"))).containsExactly("inner: 2");
    inner.close();
    inner.close();
    assertThat(notes(new Report("x"))).isEmpty();
  }

  private static void failAt(int row, IOException failure) throws IOException {
    ScopedNote.with(
        "row",
        row,
        () -> {
          throw failure;
        });
  }

  @Test
  void with_marksAPlainExceptionWithoutChangingIt() {
    IOException reused = new IOException();
    for (int row : List.of(1, 2)) {
      assertThatThrownBy(() -> ScopedNote.with("file", "a.csv", () -> failAt(row, reused)))
          .isSameAs(reused);
      assertThat(notes(reused)).containsExactly("file: a.csv", "row: " + row);
    }
    assertThat(reused.getSuppressed()).isEmpty();
    assertThat(printed(new Report("wrapped", reused))).containsOnlyOnce("row: 2");
  }

  @Test
  void with_keepsTheInnerNotesWhenTheExceptionIsWrapped() {
    Throwable thrown =
        catchThrowable(
            () ->
                ScopedNote.with(
                    "file",
                    "a.csv",
                    () -> {
                      try {
                        failAt(3, new IOException());
                      } catch (IOException e) {
                        throw new UncheckedIOException(e);
                      }
                    }));
    assertThat(Reports.render(thrown)).containsOnlyOnce("file: a.csv").containsOnlyOnce("row: 3");
  }

  @Test
  void reusedException_losesItsNotesOnceAReportHasThem() {
    IOException reused = withStack(new IOException());
    assertThatThrownBy(() -> failAt(1, reused)).isSameAs(reused);

    assertThat(new Report("first", reused).render()).contains("row: 1");
    assertThat(new Report("thrown again, outside the note", reused).render())
        .doesNotContain("row: ");
  }
}
