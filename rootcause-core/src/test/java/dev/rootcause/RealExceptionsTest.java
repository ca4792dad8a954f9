package dev.rootcause;

import static dev.rootcause.testing.Traces.printed;
import static dev.rootcause.testing.Traces.withStack;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.rootcause.internal.door.LoggedFailure;
import dev.rootcause.testing.ReportJson;
import io.reactivex.rxjava3.exceptions.CompositeException;
import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.BatchUpdateException;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.naming.NamingException;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.stream.XMLInputFactory;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.stream.StreamResult;
import javax.xml.transform.stream.StreamSource;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.xml.sax.InputSource;
import org.xml.sax.helpers.DefaultHandler;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** The JDK's own output is the oracle: the tree has every word of it, frames aside. */
class RealExceptionsTest {
  @RegisterExtension final Installed hooks = new Installed();

  private static Named<Throwable> of(String name, ThrowingCallable body) {
    return Named.of(name, requireNonNull(catchThrowable(body), name));
  }

  private static void parseXml() throws Exception {
    var parser = DocumentBuilderFactory.newInstance().newDocumentBuilder();
    parser.setErrorHandler(new DefaultHandler());
    parser.parse(new InputSource(new StringReader("<a>\n<b></a>")));
  }

  private static void batch() throws SQLException {
    try (var db = DriverManager.getConnection("jdbc:h2:mem:");
        var sql = db.createStatement()) {
      sql.execute("CREATE TABLE t (id INT PRIMARY KEY)");
      sql.addBatch("INSERT INTO t VALUES (1), (1)");
      sql.addBatch("INSERT INTO missing VALUES (2)");
      sql.executeBatch();
    }
  }

  private static void throughReactor() {
    Mono.error(new IllegalStateException("no stock"))
        .checkpoint("lookup", true)
        .checkpoint("checkout")
        .block();
  }

  @SuppressWarnings(
      "BanJNDI") // There is no provider, so the look-up fails before it reads anything.
  static Stream<Named<Throwable>> failures() throws NamingException {
    NamingException naming = new javax.naming.CommunicationException("no directory");
    naming.setRootCause(new IOException("refused"));
    naming.setRemainingName(new javax.naming.CompositeName("ou=people"));

    var locator =
        new javax.xml.transform.SourceLocator() {
          @Override
          public String getPublicId() {
            return null;
          }

          @Override
          public String getSystemId() {
            return "order.xsl";
          }

          @Override
          public int getLineNumber() {
            return 71;
          }

          @Override
          public int getColumnNumber() {
            return 13;
          }
        };
    return Stream.of(
        of("number", () -> assertThat(Integer.parseInt("two")).isZero()),
        of("pattern", () -> assertThat(Pattern.compile("a".concat("(b"))).isNull()),
        of("file", () -> Files.readString(Path.of("no such file"))),
        of("reflection", () -> Integer.class.getMethod("parseInt", String.class).invoke(null, "x")),
        of(
            "future",
            () ->
                CompletableFuture.failedFuture(catchThrowable(RealExceptionsTest::parseXml)).get()),
        of("jdbc", RealExceptionsTest::batch),
        of("sax", RealExceptionsTest::parseXml),
        of(
            "stax",
            () ->
                XMLInputFactory.newInstance().createXMLStreamReader(new StringReader("<")).next()),
        of(
            "xslt",
            () ->
                TransformerFactory.newInstance()
                    .newTransformer()
                    .transform(
                        new StreamSource(new StringReader("<a>")),
                        new StreamResult(new StringWriter()))),
        Named.of(
            "located", new TransformerException("bad template", locator, new IOException("gone"))),
        of("jndi", () -> new javax.naming.InitialContext().lookup("stock")),
        Named.of("naming", naming),
        Named.of("remote", new java.rmi.RemoteException("call failed", new IOException("reset"))),
        of(
            "jackson 3",
            () -> new tools.jackson.databind.json.JsonMapper().readValue("{\"a\":[1,}", Map.class)),
        of(
            "jackson 2",
            () ->
                new com.fasterxml.jackson.databind.ObjectMapper()
                    .readValue("[\"x\"]", int[].class)),
        of("reactor", RealExceptionsTest::throughReactor),
        of(
            "reactor composite",
            () ->
                Flux.mergeDelayError(
                        1,
                        Mono.error(new IOException("left")),
                        Mono.error(new IOException("right")))
                    .blockLast()),
        Named.of(
            "rxjava",
            new CompositeException(
                new Report("first").attach("n", 7), new IOException("second", naming))));
  }

  @ParameterizedTest
  @MethodSource("failures")
  void tree_hasEveryWordThatTheJdkPrints(Throwable failure) {
    for (Throwable top : List.of(failure, new IllegalStateException("outer", failure))) {
      String printed =
          printed(top)
              .replaceAll(
                  "(?m)^\\s*(at |\\.{3} \\d+ more).*|Caused by:|Suppressed:|\\[CIRCULAR REFERENCE:",
                  "")
              .replaceAll(
                  "dev.rootcause.Report(Details: context of this failure)?|Original Stack Trace|ComposedException \\d",
                  "")
              .replaceAll("reactor\\S*OnAssemblyException|The stacktrace has been enhanced.*", "")
              .replaceAll("(?s)io.reactivex\\S*ExceptionOverview.*", "");
      List<String> words = Stream.of(printed.split("\\W+")).filter(w -> !w.isEmpty()).toList();

      assertThat(Reports.render(top)).contains(words);
      assertThat(ReportJson.parse(Reports.toJson(top)).toString()).contains(words);
    }
  }

  @Test
  void overriddenToString_printsWhatItAdds() {
    Throwable sax = catchThrowable(RealExceptionsTest::parseXml);

    assertThat(Reports.render(new CompletionException(sax)))
        .containsOnlyOnce("SAXParseException: lineNumber: 2; columnNumber: 6; The");
    assertThat(Reports.toLine(sax)).startsWith("lineNumber: 2");
    assertThat(Reports.tree(sax).message()).contains(sax.getMessage());
  }

  @Test
  void causesKeptElsewhere_areChildren() {
    BatchUpdateException batch = new BatchUpdateException("batch failed", new int[0]);
    batch.setNextException(new SQLException("disk is full"));
    Report report = new Report("first").attach("n", 7);
    Throwable composite = new CompositeException(report, new IOException("second"));

    assertThat(Reports.toLine(batch)).isEqualTo("batch failed: disk is full");
    assertThat(Reports.findAll(batch, SQLException.class)).hasSize(2);
    assertThat(Reports.tree(composite).children())
        .map(child -> child.message().orElseThrow())
        .containsExactly("first", "second");
    assertThat(Reports.find(composite, Integer.class)).contains(7);
    assertThat(Reports.find(composite, IOException.class)).isPresent();
  }

  static final class Invalid extends Exception {
    final List<Exception> problems =
        List.of(new IOException("no name"), new IOException("no price"));
  }

  @Test
  void ownTypes_canNameTheirCauses() {
    hooks.with(b -> b.exceptionCauses(Invalid.class, invalid -> invalid.problems));

    assertThat(Reports.render(new Invalid()))
        .contains("├─ ● java.io.IOException: no name", "╰─ ● java.io.IOException: no price");
  }

  @Test
  void secretInAMessage_isHiddenInAllThatWeRender() {
    Throwable thrown =
        catchThrowable(
            () -> DriverManager.getConnection("jdbc:none://h/app?password=CANARY").close());
    Report report =
        new Report("calling https://app:CANARY@shop.test/a", new CompletionException(thrown));

    assertThat(
            List.of(
                report.render(),
                Reports.toJson(report),
                Reports.toLine(report),
                String.valueOf(LoggedFailure.capture(thrown).block())))
        .allSatisfy(text -> assertThat(text).contains("shop.test/a").doesNotContain("CANARY"));
    assertThat(report.getMessage()).contains("CANARY");
  }

  @Test
  void longMessage_keepsItsEnd() {
    assertThat(Reports.toLine(new SQLException("x, ".repeat(1_700) + "duplicate key")))
        .contains("more characters]")
        .endsWith("duplicate key");
  }

  @Test
  void exceptionThatTheJvmThrowsWithoutAStack_namesTheFlag() {
    assertThat(Reports.render(withStack(new NullPointerException())))
        .contains("no stack trace", "-XX:-OmitStackTraceInFastThrow");
    assertThat(Reports.render(new NullPointerException())).doesNotContain("-XX");
  }

  @Test
  void reactorError_isOneNodeWithItsStackAndCheckpoints() {
    Throwable thrown = catchThrowable(RealExceptionsTest::throughReactor);

    assertThat(thrown.getStackTrace()).hasSize(1);
    assertThat(Reports.tree(thrown).frames()).hasSizeGreaterThan(5);
    assertThat(Reports.render(thrown))
        .contains("lookup", "checkout")
        .doesNotContain("OnAssemblyException");
  }
}
