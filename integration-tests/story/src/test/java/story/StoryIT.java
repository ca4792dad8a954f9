package story;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import com.sun.net.httpserver.HttpServer;
import dev.rootcause.testing.Agent;
import dev.rootcause.testing.Jvm;
import dev.rootcause.testing.OtlpReceiver;
import dev.rootcause.testing.Service;
import java.io.File;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.LoggerFactory;
import shop.StoryShop;

/** Whole entries of real requests and messages, of which none is sampled unless it asks to be. */
class StoryIT {
  private static final String TRACING =
      ".*/(rootcause-|opentelemetry-|micrometer-(tracing|registry)|spring-boot-[a-z-]*(opentelemetry|micrometer))[^/]*jar";
  private static final String KAFKA_ADVICE = "spring.kafka.listener.observation-enabled=true";

  private static final Deque<AutoCloseable> opened = new ArrayDeque<>();
  private static OtlpReceiver receiver;
  private static Service agent;
  private static Service mvc;
  private static Service webFlux;

  @BeforeAll
  static void start(@TempDir Path folder) throws Exception {
    ((Logger) LoggerFactory.getLogger(Logger.ROOT_LOGGER_NAME)).setLevel(Level.ERROR);
    HttpServer stock =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    stock.createContext(
        "/",
        exchange -> {
          exchange.sendResponseHeaders(503, -1);
          exchange.close();
        });
    stock.start();
    opened.push(() -> stock.stop(0));
    receiver = open(new OtlpReceiver());
    Broker broker = open(new Broker(folder));

    String plain =
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
            .filter(jar -> !jar.matches(TRACING))
            .collect(joining(File.pathSeparator));
    Jvm underAgent =
        Agent.quiet(shop("agent", stock, broker).classPath(plain))
            .options(
                Agent.EXTENSION,
                // The agent swallows its own failures. This one would be a recursion in class
                // loading.
                "-XX:+UnlockDiagnosticVMOptions",
                "-XX:AbortVMOnException=java.lang.StackOverflowError",
                "-XX:-CreateCoredumpOnCrash",
                "-XX:ErrorFile=target/crash.log");
    agent = open(new Service(underAgent));
    mvc = open(new Service(shop("mvc", stock, broker).arguments("--" + KAFKA_ADVICE)));
    webFlux =
        open(
            new Service(
                shop("webflux", stock, broker)
                    .arguments("--spring.main.web-application-type=reactive")));
    broker.send("restock", "good-0", "bad-1", "good-2", "bad-3");
    // Standard error is written line by line, so nothing else may log while a test runs.
    for (Service shop : List.of(agent, mvc, webFlux)) {
      shop.await("Cannot restock bad-3");
    }
  }

  private static Jvm shop(String name, HttpServer stock, Broker broker) {
    return Jvm.main(StoryShop.class)
        .options("-XX:+UseSerialGC", "-Drootcause.repeats=fold")
        .arguments(
            "--group=" + name,
            "--stock.url=http://127.0.0.1:" + stock.getAddress().getPort(),
            "--spring.kafka.bootstrap-servers=" + broker.address,
            "--management.opentelemetry.tracing.export.otlp.endpoint="
                + receiver.endpoint()
                + "/v1/traces");
  }

  private static <T extends AutoCloseable> T open(T resource) {
    opened.push(resource);
    return resource;
  }

  @AfterAll
  static void stop() throws Exception {
    for (AutoCloseable resource : opened) {
      resource.close();
    }
  }

  private static List<String> entries(Service shop, String path, String text) throws Exception {
    shop.get(path);
    return Log.entries(shop, text);
  }

  private static void assertWhole(List<String> entries, String expected) {
    assertThat(String.join("\n\n", entries) + "\n").isEqualTo(expected);
  }

  @Test
  void query_showsWhatIsHarmlessInALineThatFits() throws Exception {
    List<String> all = new ArrayList<>();
    for (Service shop : List.of(agent, mvc, webFlux)) {
      all.addAll(entries(shop, "/owners?page=0&pin=1234", "Pages start at 1"));
    }
    assertWhole(
        all,
        """
        ERROR Servlet.service() for servlet [dispatcherServlet] in context with path [] threw exception [Request processing failed: java.lang.IllegalArgumentException: Pages start at 1] with root cause
        java.lang.IllegalArgumentException: Pages start at 1
          at shop.StoryShop.owners(StoryShop.java)
          ...
          Suppressed: dev.rootcause.ReportDetails: context of this failure
            at trace trace_id=<id>
            at failure fingerprint=5a3b602bd61e4afb seen=1
            at spans where it was logged:
            at span GET /owners{url.path="/owners" url.query="page=0&pin=[redacted]"}

        ERROR Servlet.service() for servlet [dispatcherServlet] in context with path [] threw exception [Request processing failed: java.lang.IllegalArgumentException: Pages start at 1] with root cause
        java.lang.IllegalArgumentException: Pages start at 1
          at shop.StoryShop.owners(StoryShop.java)
          ...
          Suppressed: dev.rootcause.ReportDetails: context of this failure
            at trace trace_id=<id>
            at failure fingerprint=5a3b602bd61e4afb seen=1
            at spans where it was thrown:
            at span http get /owners{http.url="/owners" status="500" url.query="page=0&pin=[redacted]"}

        ERROR [<id>]  500 Server Error for HTTP GET "/owners?page=0&pin=1234"
        java.lang.IllegalArgumentException: Pages start at 1
          at shop.StoryShop.owners(StoryShop.java)
          Suppressed: The stacktrace has been enhanced by Reactor, refer to additional information below:\s
        Error has been observed at the following site(s):
          *__checkpoint ⇢ HTTP GET "/owners?page=0&pin=1234" [ExceptionHandlingWebHandler]
        Original Stack Trace:
            at shop.StoryShop.owners(StoryShop.java)
          ...
          Suppressed: dev.rootcause.ReportDetails: context of this failure
            at trace trace_id=<id>
            at failure fingerprint=5a3b602bd61e4afb seen=1
            at spans where it was logged:
            at span http get /owners{http.url="/owners" url.query="page=0&pin=[redacted]"}
        """);
    assertThat(all.stream().flatMap(String::lines).filter(line -> line.contains("at span ")))
        .hasSize(3)
        .allMatch(line -> line.replace("\t", " ".repeat(8)).length() <= 120);
  }

  @Test
  void steps_showByAgentAndARepeatIsFolded() throws Exception {
    agent.get("/orders/o-8/ship");
    assertWhole(
        entries(agent, "/orders/o-9/ship", "Cannot ship"),
        """
        ERROR Servlet.service() for servlet [dispatcherServlet] in context with path [] threw exception [Request processing failed: java.lang.IllegalStateException: Cannot ship] with root cause
        java.lang.IllegalArgumentException: No order o-8
          at shop.StoryShop.ship(StoryShop.java)
          ...
          Suppressed: dev.rootcause.ReportDetails: context of this failure
            at trace trace_id=<id>
            at failure fingerprint=534f5494531791ad seen=1
            at spans where it was logged:
            at span GET /orders/{id}/ship{url.path="/orders/o-8/ship"}
            at steps before it, latest first:
            at step GET{error.type="503" http.response.status_code=503 server.address="127.0.0.1" server.port=<port> url.full="http://127.0.0.1:<port>/items/A-113"} failed, <n> ms
            at step SELECT shop.orders{db.connection_string="h2:mem:" db.name="shop" db.sql.table="orders" db.statement="select id from orders where id = ?" db.system="h2" db.user="sa"} 3 times, <n> ms

        ERROR Servlet.service() for servlet [dispatcherServlet] in context with path [] threw exception [Request processing failed: java.lang.IllegalStateException: Cannot ship] with root cause
        java.lang.IllegalArgumentException: No order o-9
          Suppressed: dev.rootcause.ReportDetails: context of this failure
            at trace trace_id=<id>
            at failure fingerprint=534f5494531791ad seen=2
            at spans where it was logged:
            at span GET /orders/{id}/ship{url.path="/orders/o-9/ship"}
            at steps before it, latest first:
            at step GET{error.type="503" http.response.status_code=503 server.address="127.0.0.1" server.port=<port> url.full="http://127.0.0.1:<port>/items/A-113"} failed, <n> ms
            at step SELECT shop.orders{db.connection_string="h2:mem:" db.name="shop" db.sql.table="orders" db.statement="select id from orders where id = ?" db.system="h2" db.user="sa"} 3 times, <n> ms
            at stack folded: a repeat within a minute
        """);
  }

  @Test
  void steps_showByStarterAndARepeatIsFolded() throws Exception {
    mvc.get("/orders/o-8/ship");
    assertWhole(
        entries(mvc, "/orders/o-9/ship", "Cannot ship"),
        """
        ERROR Servlet.service() for servlet [dispatcherServlet] in context with path [] threw exception [Request processing failed: java.lang.IllegalStateException: Cannot ship] with root cause
        java.lang.IllegalArgumentException: No order o-8
          at shop.StoryShop.ship(StoryShop.java)
          ...
          Suppressed: dev.rootcause.ReportDetails: context of this failure
            at trace trace_id=<id>
            at failure fingerprint=534f5494531791ad seen=1
            at wrapper java.lang.IllegalStateException: Cannot ship
            at spans where it was thrown:
            at span http get /orders/{id}/ship{http.url="/orders/o-8/ship" status="500"}
            at steps before it, latest first:
            at step http get{client.name="127.0.0.1" http.url="http://127.0.0.1:<port>/items/A-113" status="503" uri="/items/{sku}"} <n> ms
            at step orders.find{order="o-8"} 3 times, <n> ms

        ERROR Servlet.service() for servlet [dispatcherServlet] in context with path [] threw exception [Request processing failed: java.lang.IllegalStateException: Cannot ship] with root cause
        java.lang.IllegalArgumentException: No order o-9
          Suppressed: dev.rootcause.ReportDetails: context of this failure
            at trace trace_id=<id>
            at failure fingerprint=534f5494531791ad seen=2
            at wrapper java.lang.IllegalStateException: Cannot ship
            at spans where it was thrown:
            at span http get /orders/{id}/ship{http.url="/orders/o-9/ship" status="500"}
            at steps before it, latest first:
            at step http get{client.name="127.0.0.1" http.url="http://127.0.0.1:<port>/items/A-113" status="503" uri="/items/{sku}"} <n> ms
            at step orders.find{order="o-9"} 3 times, <n> ms
            at stack folded: a repeat within a minute
        """);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void starter_addsTheQueryToNoMetricAndNoExportedSpan(int number) throws Exception {
    Service shop = number == 1 ? mvc : webFlux;
    String trace = String.valueOf(number).repeat(32);
    shop.get("/owners?page=7", "traceparent", "00-" + trace + "-" + "1".repeat(16) + "-01");

    assertThat(receiver.awaitTrace(trace, 1).toString())
        .contains("/owners")
        .doesNotContain("query", "page");
    assertThat(shop.get("/meters").body())
        .contains("http.server.requests")
        .doesNotContain("query", "page");
  }

  @Test
  void kafkaListener_namesItsMessageAndItsOwnStepsByAgent() throws Exception {
    assertWhole(
        Log.entries(agent, "Cannot restock"),
        """
        ERROR Backoff FixedBackOffExecution[interval=0, currentAttempts=10, maxAttempts=9] exhausted for restock-0@1
        org.springframework.kafka.listener.ListenerExecutionFailedException: Listener method 'void shop.StoryShop.restock(java.lang.String)' threw exception
          ...
          Suppressed: org.springframework.kafka.listener.ListenerExecutionFailedException: Restored Stack Trace
          ...
        Caused by: java.lang.IllegalStateException: Cannot restock bad-1
          at shop.StoryShop.restock(StoryShop.java)
          ...
          Suppressed: dev.rootcause.ReportDetails: context of this failure
            at trace trace_id=<id>
            at failure fingerprint=8c74867a537a4459 seen=1
            at spans where it was logged:
            at span restock process{messaging.client_id="consumer-agent-1" messaging.destination.name="restock" messaging.destination.partition.id="0" messaging.kafka.cluster.id="<id>" messaging.kafka.consumer.group="agent" messaging.kafka.message.offset=1 messaging.message.body.size=5 messaging.system="kafka"}
            at steps before it, latest first:
            at step GET{error.type="503" http.response.status_code=503 server.address="127.0.0.1" server.port=<port> url.full="http://127.0.0.1:<port>/items/bad-1"} failed, <n> ms

        ERROR Backoff FixedBackOffExecution[interval=0, currentAttempts=10, maxAttempts=9] exhausted for restock-0@3
        org.springframework.kafka.listener.ListenerExecutionFailedException: Listener method 'void shop.StoryShop.restock(java.lang.String)' threw exception
          Suppressed: org.springframework.kafka.listener.ListenerExecutionFailedException: Restored Stack Trace
        Caused by: java.lang.IllegalStateException: Cannot restock bad-3
          Suppressed: dev.rootcause.ReportDetails: context of this failure
            at trace trace_id=<id>
            at failure fingerprint=8c74867a537a4459 seen=2
            at spans where it was logged:
            at span restock process{messaging.client_id="consumer-agent-1" messaging.destination.name="restock" messaging.destination.partition.id="0" messaging.kafka.cluster.id="<id>" messaging.kafka.consumer.group="agent" messaging.kafka.message.offset=3 messaging.message.body.size=5 messaging.system="kafka"}
            at steps before it, latest first:
            at step GET{error.type="503" http.response.status_code=503 server.address="127.0.0.1" server.port=<port> url.full="http://127.0.0.1:<port>/items/bad-3"} failed, <n> ms
            at stack folded: a repeat within a minute
        """);
  }

  @Test
  void kafkaListener_namesItsMessageAndItsOwnStepsByStarter() throws Exception {
    assertWhole(
        Log.entries(mvc, "Cannot restock"),
        """
        ERROR Backoff FixedBackOffExecution[interval=0, currentAttempts=10, maxAttempts=9] exhausted for restock-0@1
        org.springframework.kafka.listener.ListenerExecutionFailedException: Listener method 'void shop.StoryShop.restock(java.lang.String)' threw exception
          ...
          Suppressed: org.springframework.kafka.listener.ListenerExecutionFailedException: Restored Stack Trace
          ...
        Caused by: java.lang.IllegalStateException: Cannot restock bad-1
          at shop.StoryShop.restock(StoryShop.java)
          ...
          Suppressed: dev.rootcause.ReportDetails: context of this failure
            at trace trace_id=<id>
            at failure fingerprint=8c74867a537a4459 seen=1
            at spans where it was thrown:
            at span restock process{messaging.consumer.id="mvc - consumer-mvc-1" messaging.kafka.client_id="consumer-mvc-1" messaging.kafka.consumer.group="mvc" messaging.kafka.message.offset="1" messaging.kafka.source.partition="0" messaging.source.kind="topic" messaging.source.name="restock" messaging.system="kafka" peer.service="Apache Kafka: <id>" spring.kafka.listener.id="org.springframework.kafka.KafkaListenerEndpointContainer#0-0"}
            at steps before it, latest first:
            at step http get{client.name="127.0.0.1" http.url="http://127.0.0.1:<port>/items/bad-1" status="503" uri="/items/{sku}"} <n> ms

        ERROR Backoff FixedBackOffExecution[interval=0, currentAttempts=10, maxAttempts=9] exhausted for restock-0@3
        org.springframework.kafka.listener.ListenerExecutionFailedException: Listener method 'void shop.StoryShop.restock(java.lang.String)' threw exception
          Suppressed: org.springframework.kafka.listener.ListenerExecutionFailedException: Restored Stack Trace
        Caused by: java.lang.IllegalStateException: Cannot restock bad-3
          Suppressed: dev.rootcause.ReportDetails: context of this failure
            at trace trace_id=<id>
            at failure fingerprint=8c74867a537a4459 seen=2
            at spans where it was thrown:
            at span restock process{messaging.consumer.id="mvc - consumer-mvc-1" messaging.kafka.client_id="consumer-mvc-1" messaging.kafka.consumer.group="mvc" messaging.kafka.message.offset="3" messaging.kafka.source.partition="0" messaging.source.kind="topic" messaging.source.name="restock" messaging.system="kafka" peer.service="Apache Kafka: <id>" spring.kafka.listener.id="org.springframework.kafka.KafkaListenerEndpointContainer#0-0"}
            at steps before it, latest first:
            at step http get{client.name="127.0.0.1" http.url="http://127.0.0.1:<port>/items/bad-3" status="503" uri="/items/{sku}"} <n> ms
            at stack folded: a repeat within a minute
        """);
    assertThat(mvc.output()).doesNotContain(KAFKA_ADVICE);
  }

  @Test
  void unobservedKafkaListener_hasNoSpansAndTheStarterSaysWhy() throws Exception {
    assertThat(Log.entries(webFlux, "Cannot restock"))
        .hasSize(2)
        .allSatisfy(
            entry ->
                assertThat(entry).contains("at failure ").doesNotContain("at trace", "at step"));
    assertThat(webFlux.output()).containsOnlyOnce("in Kafka listeners without " + KAFKA_ADVICE);
  }

  @Test
  void uncaughtInAPool_namesTheRequestThatSubmittedTheTask() throws Exception {
    agent.get("/fixed/fail");
    assertWhole(
        entries(agent, "/forkjoin/fail", "Out of paper"),
        """
        Exception in thread <name> java.lang.IllegalStateException: Out of paper in fixed
          at shop.Unlogged.lambda$fail$0(Unlogged.java)
          ...
          Suppressed: dev.rootcause.ReportDetails: context of this failure
            at trace trace_id=<id>
            at failure fingerprint=7afba15254e72d43 seen=1
            at spans where it was thrown:
            at span GET /{pool}/fail{url.path="/fixed/fail"}

        Exception in thread <name> java.lang.IllegalStateException: Out of paper in forkjoin
          at shop.Unlogged.lambda$fail$0(Unlogged.java)
          ...
          Suppressed: dev.rootcause.ReportDetails: context of this failure
            at trace trace_id=<id>
            at failure fingerprint=7afba15254e72d43 seen=2
            at spans where it was thrown:
            at span GET /{pool}/fail{url.path="/forkjoin/fail"}
        """);
  }

  @Test
  void uncaughtInAPool_namesARequestThatHasBeenAnswered() throws Exception {
    agent.get("/later");
    assertThat(entries(agent, "/now", "Too late"))
        .singleElement()
        .asString()
        .contains("at span GET /later{")
        .doesNotContain("/now");
  }

  @ParameterizedTest
  @ValueSource(strings = {"fixed", "forkjoin"})
  void uncaughtInAPool_neverNamesAnEarlierTasksRequest(String pool) throws Exception {
    agent.get("/" + pool + "/keep");
    assertThat(entries(agent, "/" + pool + "/rethrow", "Kept in " + pool))
        .singleElement()
        .asString()
        .contains("at failure ")
        .doesNotContain("at trace", "at span");
  }

  @Test
  void printStackTrace_hasTheBlockOnTheStandardStreamsAlone() throws Exception {
    assertThat(agent.get("/print").body())
        .containsSubsequence("To standard output", "To standard output")
        .doesNotContain("rootcause");
    assertWhole(
        Log.entries(agent, "To standard"),
        """
        java.lang.IllegalStateException: To standard error
          at shop.Unlogged.print(Unlogged.java)
          ...
          Suppressed: dev.rootcause.ReportDetails: context of this failure
            at trace trace_id=<id>
            at failure fingerprint=2d20ea6b09fce7db seen=1
            at spans where it was logged:
            at span GET /print{url.path="/print"}

        java.lang.IllegalStateException: To standard output
          at shop.Unlogged.print(Unlogged.java)
          ...
          Suppressed: dev.rootcause.ReportDetails: context of this failure
            at trace trace_id=<id>
            at failure fingerprint=2d20ea6b09fce7db seen=2
            at spans where it was logged:
            at span GET /print{url.path="/print"}
        """);
  }

  @Test
  void asyncDispatch_namesItsRequestInBothOfTomcatsEntries() throws Exception {
    assertWhole(
        entries(agent, "/async", "Lost in dispatch"),
        """
        ERROR Servlet.service() for servlet [dispatching] threw exception
        java.lang.IllegalStateException: Lost in dispatch
          at shop.Unlogged$Dispatching.doGet(Unlogged.java)
          ...
          Suppressed: dev.rootcause.ReportDetails: context of this failure
            at trace trace_id=<id>
            at failure fingerprint=2c71e44757658340 seen=1
            at spans where it was thrown:
            at span GET /async{url.path="/async"}

        ERROR Servlet.service() for servlet [dispatching] in context with path [] threw exception [java.lang.RuntimeException: Error during asynchronous dispatch] with root cause
        java.lang.IllegalStateException: Lost in dispatch
          Suppressed: dev.rootcause.ReportDetails: context of this failure
            at trace trace_id=<id>
            at failure fingerprint=2c71e44757658340 seen=2
            at spans where it was thrown:
            at span GET /async{url.path="/async"}
            at stack folded: a repeat within a minute
        """);
  }
}
