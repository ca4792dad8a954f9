package shop;

import io.opentelemetry.api.GlobalOpenTelemetry;
import io.opentelemetry.api.trace.Span;
import io.opentelemetry.api.trace.Tracer;
import io.opentelemetry.context.Scope;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.BiConsumer;
import java.util.logging.FileHandler;
import java.util.logging.Level;
import java.util.logging.SimpleFormatter;
import org.jboss.logmanager.LogContext;
import org.jboss.logmanager.formatters.JsonFormatter;
import org.jboss.logmanager.formatters.PatternFormatter;
import org.jboss.logmanager.handlers.AsyncHandler;
import org.slf4j.LoggerFactory;

/** Serves the same requests through each logger, in a class loader that has none of our classes. */
public final class EveryLogger {
  static final List<String> NAMES =
      List.of("logback", "logback-1.2", "log4j", "log4j-2.17", "jul", "jboss");
  static final int REQUESTS = 40;

  private EveryLogger() {}

  public static void main(String[] args) throws Exception {
    for (String name : NAMES) {
      List<URL> path = new ArrayList<>();
      for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
        if (!entry.matches(".*(logback|slf4j|log4j)[^/]*")) {
          path.add(new File(entry).toURI().toURL());
        }
      }
      for (File jar :
          Objects.requireNonNullElse(new File("target/loggers/" + name).listFiles(), new File[0])) {
        path.add(jar.toURI().toURL());
      }
      System.setProperty("log", args[0] + "/" + name);
      System.setProperty("logback.configurationFile", "loggers/" + name + ".xml");
      System.setProperty("log4j.configurationFile", "loggers/log4j.xml");
      ClassLoader loader =
          new URLClassLoader(path.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
      Thread.currentThread().setContextClassLoader(loader);
      loader
          .loadClass(EveryLogger.class.getName())
          .getMethod("use", String.class)
          .invoke(null, name);
    }
  }

  public static void use(String name) throws Exception {
    switch (name.replaceAll("-.*", "")) {
      case "logback" -> Logback.use(name);
      case "log4j" -> Log4j.use(name);
      case "jul" -> {
        var log = java.util.logging.Logger.getAnonymousLogger();
        FileHandler file = new FileHandler(System.getProperty("log") + "-text");
        file.setFormatter(new SimpleFormatter());
        log.setUseParentHandlers(false);
        log.addHandler(file);
        serve(name, (message, e) -> log.log(Level.SEVERE, message, e));
        file.close();
      }
      default -> Jboss.use(name);
    }
  }

  private static final class Logback {
    static void use(String name) throws Exception {
      serve(name, LoggerFactory.getLogger("shop")::error);
      ((ch.qos.logback.classic.LoggerContext) LoggerFactory.getILoggerFactory()).stop();
    }
  }

  private static final class Log4j {
    static void use(String name) throws Exception {
      var log = org.apache.logging.log4j.LogManager.getLogger("shop");
      serve(name, (message, e) -> log.error(message, e));
      org.apache.logging.log4j.LogManager.shutdown();
    }
  }

  private static final class Jboss {
    static void use(String name) throws Exception {
      var log = LogContext.create().getLogger("shop");
      var text =
          new org.jboss.logmanager.handlers.FileHandler(
              new PatternFormatter("%s%n%e"), new File(System.getProperty("log") + "-text"));
      var json =
          new org.jboss.logmanager.handlers.FileHandler(
              new JsonFormatter(), new File(System.getProperty("log") + "-queued"));
      AsyncHandler async = new AsyncHandler();
      async.addHandler(json);
      log.addHandler(text);
      log.addHandler(async);
      serve(name, (message, e) -> log.log(Level.SEVERE, message, e));
      for (int i = 0;
          i < 2_000
              && !Files.readString(Path.of(System.getProperty("log") + "-queued"))
                  .contains("all done");
          i++) {
        json.flush();
        Thread.sleep(10);
      }
      async.close();
      text.close();
    }
  }

  /** Every other request throws inside a span of its own; the rest all log one shared object. */
  private static void serve(String name, BiConsumer<String, Throwable> log) throws Exception {
    Tracer tracer = GlobalOpenTelemetry.getTracer("shop");
    Throwable shared = new IllegalStateException("shared");
    List<Callable<Object>> requests = new ArrayList<>();
    for (int i = 0; i < REQUESTS; i++) {
      int order = i;
      requests.add(
          () -> {
            Span request =
                tracer
                    .spanBuilder("request")
                    .setAttribute("order", order)
                    .setAttribute("logger", name)
                    .setAttribute("user.email", "hunter2")
                    .startSpan();
            try (Scope scope = request.makeCurrent()) {
              Throwable failure = order % 2 == 0 ? shared : new IOException("fresh");
              if (failure != shared) {
                tracer.spanBuilder("charge").startSpan().recordException(failure).end();
              }
              log.accept("order-" + order + "-failed", failure);
              StringWriter response = new StringWriter();
              failure.printStackTrace(new PrintWriter(response));
              if (failure.getSuppressed().length > 0
                  || response.toString().contains("Suppressed")) {
                throw new AssertionError(response);
              }
            } finally {
              request.end();
            }
            return order;
          });
    }
    ExecutorService threads = Executors.newFixedThreadPool(8);
    try {
      for (Future<Object> done : threads.invokeAll(requests)) {
        done.get();
      }
    } finally {
      threads.shutdown();
    }
    log.accept("all done", null);
  }
}
