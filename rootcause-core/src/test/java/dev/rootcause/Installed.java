package dev.rootcause;

import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.read.ListAppender;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;

/** Installs hooks for one test, and collects what the library logs meanwhile. */
final class Installed implements BeforeEachCallback, AfterEachCallback {
  final ch.qos.logback.classic.Logger logger =
      (ch.qos.logback.classic.Logger) LoggerFactory.getLogger("dev.rootcause");
  final ListAppender<ILoggingEvent> log = new ListAppender<>();
  private final List<Hooks> open = new ArrayList<>();

  void with(UnaryOperator<Hooks.Builder> configuration) {
    open.add(configuration.apply(Hooks.builder()).replace());
  }

  List<String> warnings() {
    return log.list.stream().map(ILoggingEvent::getFormattedMessage).toList();
  }

  @Override
  public void beforeEach(ExtensionContext context) {
    log.start();
    logger.setAdditive(false);
    logger.addAppender(log);
  }

  @Override
  public void afterEach(ExtensionContext context) {
    logger.detachAppender(log);
    open.forEach(Hooks::close);
    MDC.clear();
  }
}
