package shop;

import dev.rootcause.Report;
import jakarta.servlet.ServletContextEvent;
import jakarta.servlet.ServletContextListener;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Map;

/** Starts and stops an {@link Application} with its servlet context. */
public final class Webapp implements ServletContextListener {
  @Override
  public void contextInitialized(ServletContextEvent event) {
    try {
      event.getServletContext().setAttribute("shop", new Application());
    } catch (Exception e) {
      throw new IllegalStateException(e);
    }
  }

  @Override
  public void contextDestroyed(ServletContextEvent event) {
    try {
      ((Application) event.getServletContext().getAttribute("shop")).stop();
    } catch (Exception e) {
      throw new IllegalStateException(e);
    }
  }

  /** Logs one failure itself, and leaves another to Tomcat, which logs its root cause. */
  public static final class Failing extends HttpServlet {
    @Override
    protected void doGet(HttpServletRequest request, HttpServletResponse response)
        throws ServletException {
      Application app = (Application) getServletContext().getAttribute("shop");
      String visit = request.getQueryString();
      try (Tracing.Open charge = app.tracing.start("charge", Map.of("visit", visit), false)) {
        for (String logger : app.outputs) {
          app.logging.error(logger, "entry " + visit, new OutOfStock("caught"));
        }
        RuntimeException failure =
            new Report("Cannot reserve", new OutOfStock("uncaught " + visit)).attach("shelf", 7);
        charge.record(failure);
        throw new ServletException(failure);
      }
    }
  }

  /** Whoever keeps one of these keeps the application's class loader. */
  private static final class OutOfStock extends RuntimeException {
    OutOfStock(String message) {
      super(message);
    }
  }
}
