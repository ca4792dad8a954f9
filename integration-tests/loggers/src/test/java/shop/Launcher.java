package shop;

import java.io.File;
import java.io.Reader;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;

/**
 * Runs a program once for each folder that it is given, with the system properties in that folder
 * and in a class loader of its own. So one JVM serves many loggers.
 */
public final class Launcher {
  public static final String PROPERTIES = "application.properties";
  public static final String FINISHED = "finished";

  private Launcher() {}

  public static void main(String[] args) throws Exception {
    for (String folder : List.of(args).subList(1, args.length)) {
      Properties properties = new Properties();
      try (Reader file = Files.newBufferedReader(Path.of(folder, PROPERTIES))) {
        properties.load(file);
      }
      System.getProperties().putAll(properties);
      long start = System.nanoTime();
      try {
        ClassLoader loader = loader(properties.getProperty("shop.class-path"));
        Thread.currentThread().setContextClassLoader(loader);
        loader.loadClass(args[0]).getMethod("run").invoke(null);
        Files.createFile(Path.of(folder, FINISHED));
      } catch (ReflectiveOperationException e) {
        System.out.println(folder + " failed");
        e.printStackTrace(System.out);
      }
      System.out.println(folder + " took " + (System.nanoTime() - start) / 1_000_000 + " ms");
      properties.keySet().forEach(System.getProperties()::remove);
    }
    System.exit(0);
  }

  private static ClassLoader loader(String classPath) throws Exception {
    if (classPath.equals(System.getProperty("java.class.path"))) {
      return ClassLoader.getSystemClassLoader();
    }
    List<URL> urls = new ArrayList<>();
    for (String entry : classPath.split(File.pathSeparator, -1)) {
      urls.add(new File(entry).toURI().toURL());
    }
    return new URLClassLoader(urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
  }
}
