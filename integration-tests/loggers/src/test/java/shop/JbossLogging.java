package shop;

import java.io.IOException;
import java.io.OutputStream;
import java.util.logging.Handler;
import java.util.logging.LogManager;
import java.util.logging.Logger;
import org.jboss.logmanager.LogContext;
import org.jboss.logmanager.formatters.JsonFormatter;
import org.jboss.logmanager.formatters.PatternFormatter;
import org.jboss.logmanager.handlers.AsyncHandler;
import org.jboss.logmanager.handlers.OutputStreamHandler;

/** As the JVM's log manager, or else in a context of its own, as a deployment on WildFly has. */
public final class JbossLogging extends JulLogging {
  private final LogContext context =
      LogManager.getLogManager() instanceof org.jboss.logmanager.LogManager
          ? LogContext.getLogContext()
          : LogContext.create();

  @Override
  Logger create(String name) {
    return context.getLogger(name);
  }

  @Override
  Handler handler(String output, OutputStream file) throws IOException {
    OutputStreamHandler handler =
        new OutputStreamHandler(
            output.startsWith("text") ? new PatternFormatter("%s%e%n") : new JsonFormatter());
    handler.setEncoding("UTF-8");
    handler.setOutputStream(file);
    handler.setAutoFlush(true);
    if (!output.endsWith("async")) {
      return handler;
    }
    AsyncHandler async = new AsyncHandler();
    async.addHandler(handler);
    return async;
  }

  @Override
  void reset() {}
}
