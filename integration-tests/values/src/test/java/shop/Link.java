package shop;

import java.io.File;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;

/** Links each class of some jars, and says which fail and what percentage is woven. */
public final class Link {

  private Link() {}

  public static void main(String[] jars) throws Exception {
    List<URL> urls = new ArrayList<>();
    for (String jar : jars) {
      urls.add(new File(jar).toURI().toURL());
    }
    ClassLoader loader =
        new URLClassLoader(urls.toArray(new URL[0]), ClassLoader.getPlatformClassLoader());
    for (String jar : jars) {
      List<String> names = new ArrayList<>();
      try (JarFile file = new JarFile(jar)) {
        for (JarEntry entry : Collections.list(file.entries())) {
          if (entry.getName().matches("[^-]*\\.class")) {
            names.add(entry.getName().replaceFirst("\\.class$", ""));
          }
        }
      }
      for (String name : names) {
        try {
          // HotSpot links a class before it lists its constructors.
          var unused =
              Class.forName(name.replace('/', '.'), false, loader).getDeclaredConstructors();
        } catch (LinkageError e) {
          System.out.println("failed " + name + " " + e.getClass().getName());
        }
      }
      System.out.println(
          "woven "
              + new File(jar).getName()
              + " "
              + 100 * names.stream().filter(Probe.WOVEN::contains).count() / names.size());
    }
  }
}
