package dev.rootcause;

import static dev.rootcause.testing.Traces.withStack;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rootcause.render.Style;
import dev.rootcause.testing.ReportJson;
import java.io.IOException;
import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.util.concurrent.CompletionException;
import org.junit.jupiter.api.Test;

class RenderTest {
  private static Report sample() {
    IOException closing =
        withStack(new IOException("close failed"), "shop.Db.close:30", "shop.Main.main:5");
    SQLException timeout =
        withStack(
            new SQLTimeoutException("no answer in 2 s"),
            "shop.Db.query:19",
            "shop.Stock.count:86",
            "shop.Main.main:5",
            "java.lang.Thread.run:840");
    timeout.addSuppressed(closing);
    Report first =
        withStack(
            new Report("Stock lookup failed", timeout),
            "shop.Stock.count:88",
            "shop.Main.main:5",
            "java.lang.Thread.run:840");
    first.attach("sku", "A-113").attach(Attachment.suggestion("Try again\nin a minute"));
    Report second =
        withStack(new Report("Two\nlines"), "shop.Cart.load:7").attach(Attachment.note("Empty"));
    Report all =
        withStack(
            new ReportCollection().add(first).add(second).context("Both failed"),
            "shop.Batch.run:12");
    return withStack(all.context("Checkout failed"), "shop.Checkout.submit:41");
  }

  @Test
  void unicode() {
    assertThat(sample().render())
        .isEqualTo(
            """
         ● Checkout failed
         ├ at shop.Checkout.submit(Checkout.java:41)
         │
         ● Both failed
         ├ at shop.Batch.run(Batch.java:12)
         │
         ├─ ● Stock lookup failed
         │  ├ at shop.Stock.count(Stock.java:88)
         │  ├ sku: A-113
         │  ├ suggestion: Try again
         │  │   in a minute
         │  │
         │  ● java.sql.SQLTimeoutException: no answer in 2 s
         │  ├ Stack trace
         │  │ │ at shop.Db.query(Db.java:19)
         │  │ │ at shop.Stock.count(Stock.java:86)
         │  │ │ at shop.Main.main(Main.java:5)
         │  │ │ … 1 frame hidden (ROOTCAUSE_BACKTRACE=full shows them)
         │  │ ╰─
         │  │
         │  ● java.io.IOException: close failed (suppressed)
         │  ╰ Stack trace
         │    │ at shop.Db.close(Db.java:30)
         │    │ at shop.Main.main(Main.java:5)
         │    ╰─
         │
         ╰─ ● Two
            │ lines
            ├ at shop.Cart.load(Cart.java:7)
            ╰ note: Empty\
        """);
  }

  @Test
  void asciiAndColor_areTheSameTree() {
    String unicode = sample().render();
    String ascii =
        unicode
            .replace('●', '*')
            .replace('├', '+')
            .replace('╰', '`')
            .replace('│', '|')
            .replace('─', '-')
            .replace("…", "...");
    assertThat(Reports.render(sample(), Style.ASCII)).isEqualTo(ascii).matches("\\p{ASCII}*");
    String color = Reports.render(sample(), Style.COLOR);
    assertThat(color).contains("\u001b[1mCheckout failed\u001b[0m");
    assertThat(color.replaceAll("\u001b\\[[0-9;]*m", "")).isEqualTo(unicode);
  }

  @Test
  void withoutValues_keepsTypesAndFrames() {
    assertThat(Reports.render(sample(), Style.UNICODE.withoutValues()))
        .contains(
            "● dev.rootcause.Report\n",
            "● java.sql.SQLTimeoutException\n",
            "at shop.Db.query(Db.java:19)")
        .doesNotContain("failed", "A-113", "sku", "no answer", "Try again", "Empty");
  }

  @Test
  void toLine_followsTheCauses() {
    Report lookup = new Report("Stock lookup failed", new SQLTimeoutException("no answer in 2 s"));
    assertThat(Reports.toLine(new CompletionException(lookup.context("Checkout failed"))))
        .isEqualTo("Checkout failed: Stock lookup failed: no answer in 2 s");
    assertThat(Reports.toLine(new Report("a\nb", new NullPointerException())))
        .isEqualTo("a\\nb: java.lang.NullPointerException");
  }

  @Test
  void nulls_printAsSuch() {
    Report report =
        withStack(new Report(null, null))
            .attach(null)
            .attach(null, null)
            .attach(Attachment.note(null));
    assertThat(report.render())
        .isEqualTo(" ● null\n ├ cause: null\n ├ null\n ├ null: null\n ╰ note: null");
    assertThat(Reports.render(null)).isEqualTo(" ● null");
    assertThat(Reports.toLine(null)).isEqualTo("null");
    assertThat(ReportJson.parse(Reports.toJson(null)).get("error").isNull()).isTrue();
    assertThat(Reports.find(null, String.class)).isEmpty();
  }

  @Test
  void sharedChild_isNoCycle() {
    IOException shared = withStack(new IOException("shared"));
    Report both =
        new ReportCollection()
            .add(withStack(new Report("a", shared)))
            .add(withStack(new Report("b", shared)))
            .context("both");
    assertThat(withStack(both).render())
        .isEqualTo(
            """
         ● both
         │
         ├─ ● a
         │  │
         │  ● java.io.IOException: shared
         │
         ╰─ ● b
            │
            ● java.io.IOException: shared (same as above)\
        """);
  }

  @Test
  void cycle_isMarked() {
    IOException inner = withStack(new IOException("inner"));
    Report outer = withStack(new Report("outer", inner));
    inner.initCause(outer);
    assertThat(outer.render())
        .isEqualTo(" ● outer\n │\n ● java.io.IOException: inner\n │\n ● outer (cycle: see above)");
    assertThat(Reports.toLine(outer)).isEqualTo("outer: inner");
  }

  @Test
  void controlCharacters_areEscaped() {
    Report report =
        withStack(new Report("\u001b[2J\rroot\u202e")).attach("a\nb", "\u0085\u009b\ud800 ☃ 😀");
    assertThat(report.render())
        .isEqualTo(" ● \\u001b[2J\\rroot\\u202e\n ╰ a\\nb: \\u0085\\u009b\\ud800 ☃ 😀");
  }
}
