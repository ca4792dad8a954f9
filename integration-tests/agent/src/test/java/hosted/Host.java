package hosted;

import dev.rootcause.Hooks;
import dev.rootcause.Redaction;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.logging.SimpleFormatter;
import java.util.logging.StreamHandler;

/** Runs two applications in class loaders of their own. The arguments are their class paths. */
public final class Host {
  private Host() {}

  public static void main(String[] args) throws Exception {
    ClassLoader with = loader(args[0]);
    ClassLoader without = loader(args[1]);
    with.loadClass("hosted.Host$WithLibrary").getMethod("install").invoke(null);
    fail("own", with, with);
    fail("own in a pool", with, null);
    fail("other", without, without);
    fail("other in a pool", without, null);
    fail("other on a borrowed thread", without, with);
  }

  private static ClassLoader loader(String classPath) throws IOException {
    List<URL> urls = new ArrayList<>();
    for (String entry : classPath.split(File.pathSeparator, -1)) {
      urls.add(new File(entry).toURI().toURL());
    }
    return new URLClassLoader(urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
  }

  private static void fail(String title, ClassLoader application, ClassLoader context)
      throws Exception {
    System.out.println("-- " + title);
    Thread.currentThread().setContextClassLoader(context);
    application
        .loadClass("hosted.Host$Failing")
        .getMethod("run", String.class, String.class)
        .invoke(null, "ada", "hunter2");
  }

  /** The code of both. */
  public static final class Failing {
    private Failing() {}

    public static void run(String user, String password) {
      try {
        throw new IllegalStateException("refused");
      } catch (IllegalStateException e) {
        LogRecord record = new LogRecord(Level.SEVERE, "failed");
        record.setThrown(e);
        StreamHandler handler = new StreamHandler(System.out, new SimpleFormatter());
        Logger log = Logger.getAnonymousLogger();
        log.setUseParentHandlers(false);
        log.addHandler(handler);
        log.log(record);
        handler.flush();
      }
    }
  }

  /** Its entries can be told by their tree. */
  public static final class WithLibrary {
    private WithLibrary() {}

    public static void install() {
      Hooks.builder()
          .redaction(Redaction.off())
          .settings(Map.of("rootcause.logs", "tree")::get)
          .install();
    }
  }
}
