package shop;

import dev.rootcause.jul.RootcauseJul;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogManager;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.logging.SimpleFormatter;
import java.util.logging.StreamHandler;

@SuppressWarnings("UnsynchronizedOverridesSynchronized")
public class JulLogging implements Logging {
  private final Map<String, Logger> loggers = new ConcurrentHashMap<>();
  private RootcauseJul adapter;

  Logger create(String name) {
    return Logger.getLogger(name);
  }

  Handler handler(String output, OutputStream file) throws IOException {
    return new StreamHandler(file, new SimpleFormatter()) {
      {
        setLevel(Level.ALL);
        setEncoding("UTF-8");
      }

      @Override
      public void publish(LogRecord record) {
        super.publish(record);
        flush();
      }
    };
  }

  void reset() throws IOException {
    LogManager.getLogManager().readConfiguration(InputStream.nullInputStream());
  }

  private Logger logger(String name) {
    return loggers.computeIfAbsent(name, this::create);
  }

  @Override
  public void start() throws IOException {
    configure(false);
  }

  @Override
  public void reload(boolean globalFilter) throws IOException {
    removeHandlers();
    reset();
    configure(globalFilter);
  }

  private void configure(boolean globalFilter) throws IOException {
    List<String> fanOut = List.of(System.getProperty("shop.fan-out").split(",", -1));
    for (String output : System.getProperty("shop.outputs").split(",", -1)) {
      Handler handler =
          handler(
              output,
              Files.newOutputStream(
                  Application.file(output), StandardOpenOption.CREATE, StandardOpenOption.APPEND));
      handler.setFilter(
          record ->
              Attempt.filter(record.getMessage(), "ACCEPT")
                  || !Attempt.filter(record.getMessage(), "DENY"));
      logger(output).addHandler(handler);
      if (fanOut.contains(output)) {
        logger(Application.FAN_OUT).addHandler(handler);
      }
    }
    for (Logger log : loggers.values()) {
      log.setLevel(Level.INFO);
      log.setUseParentHandlers(false);
      log.setFilter(globalFilter ? record -> !Attempt.globalFilter().equals("DENY") : null);
    }
    if (Application.hasAdapter()) {
      adapter = RootcauseJul.install();
    }
  }

  @Override
  public void error(String logger, String message, Throwable failure) {
    logger(logger).log(Level.SEVERE, message, failure);
  }

  @Override
  public void info(String logger, String message, Throwable failure) {
    logger(logger).log(Level.INFO, message, failure);
  }

  @Override
  public void log(String logger, Attempt it) {
    Level level = it.call.debug() ? Level.FINE : Level.SEVERE;
    switch (it.call.style()) {
      case PLAIN -> logger(logger).log(level, it.message, it.failure);
      case ARGUMENT -> {
        LogRecord record = new LogRecord(level, it.message + " {0}");
        record.setParameters(new Object[] {it.argument()});
        record.setThrown(it.failure);
        logger(logger).log(record);
      }
      case SUPPLIER -> logger(logger).log(level, it.failure, it::supply);
      case FLUENT -> logger(logger).logp(level, "Shop", "serve", it.failure, it::supply);
    }
  }

  @Override
  public void churn(String logger, Runnable leak) {
    Handler closed =
        new StreamHandler(OutputStream.nullOutputStream(), new SimpleFormatter()) {
          @Override
          public void publish(LogRecord record) {
            if (isLoggable(record)) {
              leak.run();
            }
          }
        };
    closed.setFilter(record -> false);
    logger(logger).addHandler(closed);
    if (Application.hasAdapter()) {
      adapter = RootcauseJul.install();
    }
    error(logger, Call.DENIED, new IllegalStateException());
    logger(logger).removeHandler(closed);
  }

  @Override
  public void stop() {
    if (adapter != null) {
      adapter.close();
    }
    removeHandlers();
    loggers.values().forEach(log -> log.setFilter(null));
  }

  private void removeHandlers() {
    for (Logger log : loggers.values()) {
      for (Handler handler : log.getHandlers()) {
        log.removeHandler(handler);
        handler.close();
      }
    }
  }
}
