package dev.rootcause.agent.internal.launch;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.jar.JarFile;
import java.util.zip.ZipEntry;
import org.jspecify.annotations.Nullable;

/** Loads the agent, with a core and a bytecode library that nobody else sees. */
final class PrivateLoader extends ClassLoader {
  static {
    registerAsParallelCapable();
  }

  private final @Nullable JarFile jar;

  PrivateLoader(@Nullable JarFile jar) throws ReflectiveOperationException {
    super((ClassLoader) ClassLoader.class.getMethod("getPlatformClassLoader").invoke(null));
    this.jar = jar;
  }

  /** The parent would hand out whatever the application has on its module path. */
  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    if (name.startsWith("java.") || name.startsWith("jdk.") || name.startsWith("sun.")) {
      return super.loadClass(name, resolve);
    }
    synchronized (getClassLoadingLock(name)) {
      Class<?> known = findLoadedClass(name);
      return known != null ? known : findClass(name);
    }
  }

  @Override
  protected Class<?> findClass(String name) throws ClassNotFoundException {
    try (InputStream in = getResourceAsStream(name.replace('.', '/') + ".class")) {
      if (in == null) {
        throw new ClassNotFoundException(name);
      }
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      byte[] buffer = new byte[8_192];
      for (int read; (read = in.read(buffer)) >= 0; ) {
        bytes.write(buffer, 0, read);
      }
      return defineClass(
          name, bytes.toByteArray(), 0, bytes.size(), getClass().getProtectionDomain());
    } catch (IOException e) {
      throw new ClassNotFoundException(name, e);
    }
  }

  @Override
  public @Nullable InputStream getResourceAsStream(String name) {
    // OpenTelemetry's loader would rewrite a file that ends in .class, and twice.
    String file = Launcher.PREFIX + name + (name.endsWith(".class") ? "data" : "");
    if (jar == null) {
      return getClass().getClassLoader().getResourceAsStream(file);
    }
    try {
      ZipEntry entry = jar.getEntry(file);
      return entry == null ? null : jar.getInputStream(entry);
    } catch (IOException e) {
      return null;
    }
  }
}
