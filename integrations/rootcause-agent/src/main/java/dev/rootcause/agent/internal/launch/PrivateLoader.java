package dev.rootcause.agent.internal.launch;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.jar.JarFile;
import java.util.zip.ZipEntry;
import org.jspecify.annotations.Nullable;

/** Loads the agent, with a core and a bytecode library that nobody else sees. */
final class PrivateLoader extends ClassLoader {
  static {
    registerAsParallelCapable();
  }

  private final @Nullable JarFile jar;

  /** Its parent is the boot loader, which has all of the JDK that the agent uses. */
  PrivateLoader(@Nullable JarFile jar) {
    super(null);
    this.jar = jar;
  }

  /** The parent would hand out whatever is on the boot class path, such as another agent's ASM. */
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
      // One byte more than is expected, so that the end is seen without growing.
      byte[] bytes = new byte[in.available() + 1];
      int length = 0;
      for (int read; (read = in.read(bytes, length, bytes.length - length)) >= 0; ) {
        length += read;
        bytes = length < bytes.length ? bytes : Arrays.copyOf(bytes, 2 * length);
      }
      return defineClass(name, bytes, 0, length, getClass().getProtectionDomain());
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
