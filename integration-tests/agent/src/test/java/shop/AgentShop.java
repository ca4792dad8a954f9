package shop;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.rootcause.Hooks;
import dev.rootcause.Redaction;
import dev.rootcause.Report;
import dev.rootcause.otel.SpanCollector;
import io.opentelemetry.api.trace.Span;
import io.opentelemetry.instrumentation.annotations.SpanAttribute;
import io.opentelemetry.instrumentation.annotations.WithSpan;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Sends itself one request on loopback. The handler throws no report, and fails in a query. */
public final class AgentShop {
  private AgentShop() {}

  public static void main(String[] args) throws Exception {
    if (List.of(args).contains("hook")) {
      Hooks.builder().reportCreationHook(SpanCollector.create()).install();
    }
    if (List.of(args).contains("strict")) {
      Hooks.builder()
          .redaction(Redaction.defaults().hide("cart.id"))
          .settings(Map.of("rootcause.steps", "7")::get)
          .install();
    }
    if (List.of(args).contains("adapter")) {
      Class.forName("dev.rootcause.logback.RootcauseLogback").getMethod("install").invoke(null);
    }

    ExecutorService workers = Executors.newSingleThreadExecutor();
    HttpServer server =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext("/stock", exchange -> handle(exchange, workers));
    server.start();
    try {
      URI uri =
          URI.create("http://127.0.0.1:" + server.getAddress().getPort() + "/stock?key=hunter2");
      HttpClient.newHttpClient()
          .send(HttpRequest.newBuilder(uri).build(), HttpResponse.BodyHandlers.discarding());
    } finally {
      server.stop(0);
      workers.shutdown();
    }
  }

  private static void handle(HttpExchange exchange, Executor workers) throws IOException {
    for (int i = 1; i <= 8; i++) {
      check(i);
    }
    try {
      checkout("c-17", workers);
    } catch (RuntimeException e) {
      Logger log = LoggerFactory.getLogger(AgentShop.class);
      log.error("PLAIN", e);
      Report report = new Report("Request failed", e).attach("n", 7);
      log.error("PEELED", e.getCause());
      log.error("REPORT", report);
      log.error("PRINTED");
      report.printStackTrace(System.out);
      log.error("ELSEWHERE");
      ByteArrayOutputStream other = new ByteArrayOutputStream();
      report.printStackTrace(new PrintStream(other, true, UTF_8));
      System.out.println(other.toString(UTF_8));
      log.error("TREE");
      System.out.println(report.render());
      System.out.println("sampled=" + Span.current().getSpanContext().isSampled());
    }
    exchange.sendResponseHeaders(500, -1);
    exchange.close();
  }

  @WithSpan("check")
  static void check(@SpanAttribute("rule") int rule) {}

  @WithSpan("checkout")
  static int checkout(@SpanAttribute("cart.id") String cart, Executor workers) {
    return CompletableFuture.supplyAsync(() -> count("A-113"), workers).join();
  }

  @WithSpan("count")
  static int count(@SpanAttribute("sku") String sku) {
    try (Connection db = DriverManager.getConnection("jdbc:h2:mem:");
        Statement sql = db.createStatement();
        ResultSet rows = sql.executeQuery("SELECT items FROM stock")) {
      return rows.next() ? rows.getInt(1) : 0;
    } catch (SQLException e) {
      throw new CompletionException(e);
    }
  }
}
