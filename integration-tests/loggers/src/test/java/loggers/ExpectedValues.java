package loggers;

import static org.assertj.core.api.Assertions.assertThat;

import shop.Requests.Failure;

/**
 * The values in the entry that {@link Expected} describes. They are checked apart from the rest,
 * because they depend on which thread threw a shared exception first, and on how fast entries come.
 */
final class ExpectedValues {
  private static final String OF_ANOTHER_THROW = "the values are from then";

  private ExpectedValues() {}

  /** Takes a block, a tree, or the field for values. */
  static void check(String where, Expected expected, String text) {
    String own = "failure=" + expected.failure() + " order=" + expected.order();
    if (expected.seen() > 1 && text.contains("too often")) {
      assertThat(text).as(where).contains("missing").doesNotContain("failure=");
    } else if (expected.failure() == Failure.LOGGED) {
      assertThat(text).as(where).contains("missing: it was not thrown where it was made");
    } else if (expected.failure() != Failure.SHARED) {
      assertThat(text).as(where).containsOnlyOnce(own);
    } else if (expected.spans() != Expected.Spans.NONE) {
      assertThat(text).as(where).containsAnyOf(own, "so its values are left out");
      assertThat(text.replace(own, "")).as(where).doesNotContain("failure=");
    } else {
      // Without a trace, another thread's values show, under a line that says so.
      assertThat(text).as(where).containsAnyOf(own, OF_ANOTHER_THROW);
      if (!text.contains(OF_ANOTHER_THROW)) {
        assertThat(text.replace(own, "")).as(where).doesNotContain("failure=");
      }
    }
  }

  /** A block or a tree without its values. A tree loses its branches, since the last may go. */
  static String without(String text) {
    return text.replaceAll("\n\t\tat (values|thrown|exception) .*", "")
        .replaceAll("(?s)\n ╰ Values in further frames\n.*?╰─", "")
        .replaceAll("(?m)^ [ │├╰]*", " ")
        // A report that wraps an exception prints its own frames only to show their values.
        .replaceAll("(?s)\n Stack trace\n at shop.Requests.Library.above.*?─", "")
        .replaceAll("\n (failure=|thrown |values missing).*", "");
  }
}
