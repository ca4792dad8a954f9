package shop;

import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.Reader;
import java.lang.ref.WeakReference;
import java.net.HttpURLConnection;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Properties;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.apache.catalina.Context;
import org.apache.catalina.core.StandardContext;
import org.apache.catalina.startup.Tomcat;

/** A Tomcat that deploys and undeploys the {@link Webapp} in each folder twice. */
public final class Container {
  private static volatile ClassLoader stopped;

  private final Tomcat tomcat = new Tomcat();

  private Container() {}

  public static void main(String[] args) {
    try {
      Container container = new Container();
      container.start(args[0]);
      for (String folder : List.of(args).subList(1, args.length)) {
        container.serve(Path.of(folder));
      }
      Runtime.getRuntime().halt(0);
    } catch (Exception e) {
      e.printStackTrace();
      Runtime.getRuntime().halt(1);
    }
  }

  private void start(String base) throws Exception {
    tomcat.setBaseDir(base);
    tomcat.setPort(0);
    tomcat.getConnector().setProperty("address", "127.0.0.1");
    Context root = tomcat.addContext("", null);
    Tomcat.addServlet(root, "bystander", new Bystander()).addMapping("/*");
    tomcat.start();
  }

  private void serve(Path folder) throws Exception {
    Properties properties = new Properties();
    try (Reader file = Files.newBufferedReader(folder.resolve(Launcher.PROPERTIES))) {
      properties.load(file);
    }
    System.getProperties().putAll(properties);
    for (String life : List.of("first", "second")) {
      String visit = folder.getFileName() + "-" + life;
      WeakReference<ClassLoader> loader = deployFailAndUndeploy(folder, visit);
      get("/after?" + visit, 200);
      get("/stale?" + visit, 200);
      stopped = null;
      for (int i = 0; i < 40 && !loader.refersTo(null); i++) {
        System.gc();
        Thread.sleep(10L * i);
      }
      System.out.println(visit + (loader.refersTo(null) ? " was collected" : " leaked"));
    }
    properties.keySet().forEach(System.getProperties()::remove);
  }

  private WeakReference<ClassLoader> deployFailAndUndeploy(Path folder, String visit)
      throws Exception {
    Context context = new StandardContext();
    context.setPath("/shop");
    context.setDocBase(folder.toString());
    context.addLifecycleListener(new Tomcat.FixContextListener());
    // By name, so that the application's class loader loads them.
    context.addApplicationListener("shop.Webapp");
    Tomcat.addServlet(context, "failing", "shop.Webapp$Failing").addMapping("/*");
    tomcat.getHost().addChild(context);
    get("/shop/fail?" + visit, 500);
    stopped = context.getLoader().getClassLoader();
    tomcat.getHost().removeChild(context);
    return new WeakReference<>(stopped);
  }

  private void get(String path, int status) throws Exception {
    URI uri = URI.create("http://127.0.0.1:" + tomcat.getConnector().getLocalPort() + path);
    HttpURLConnection connection = (HttpURLConnection) uri.toURL().openConnection();
    connection.setReadTimeout(30_000);
    System.out.println("GET " + path);
    if (connection.getResponseCode() != status) {
      throw new IllegalStateException(path + " gave " + connection.getResponseCode());
    }
    connection.disconnect();
  }

  /** Another application, which logs an exception after the shop has gone. */
  private static final class Bystander extends HttpServlet {
    @Override
    protected void doGet(HttpServletRequest request, HttpServletResponse response) {
      Thread thread = Thread.currentThread();
      ClassLoader own = thread.getContextClassLoader();
      String message = request.getPathInfo() + " " + request.getQueryString();
      Logger log = Logger.getLogger("bystander");
      thread.setContextClassLoader(message.startsWith("/stale") ? stopped : own);
      try {
        log.log(Level.SEVERE, "Failed", new IllegalStateException(message));
      } finally {
        thread.setContextClassLoader(own);
      }
    }
  }
}
