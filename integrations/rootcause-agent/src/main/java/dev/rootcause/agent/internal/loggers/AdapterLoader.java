package dev.rootcause.agent.internal.loggers;

import dev.rootcause.agent.internal.weave.Gateway;
import java.io.IOException;
import java.io.InputStream;
import java.util.regex.Pattern;

/** Joins the agent's core to a logger's classes. Only an event's class holds it. */
final class AdapterLoader extends ClassLoader {
  private static final ClassLoader AGENT = AdapterLoader.class.getClassLoader();
  private static final Pattern ADAPTER =
      Pattern.compile("dev\\.rootcause\\.(logback\\..*|log4j2\\..*|.*\\$Typed.*)");

  AdapterLoader(Class<?> event) {
    super(event.getClassLoader());
    if (event.getModule().isNamed()) {
      Gateway.open(event, getUnnamedModule());
    }
  }

  @Override
  protected synchronized Class<?> loadClass(String name, boolean resolve)
      throws ClassNotFoundException {
    if (!name.startsWith("dev.rootcause.")) {
      return super.loadClass(name, resolve);
    }
    Class<?> known =
        ADAPTER.matcher(name).matches() ? findLoadedClass(name) : AGENT.loadClass(name);
    if (known != null) {
      return known;
    }
    try (InputStream in = AGENT.getResourceAsStream(name.replace('.', '/') + ".class")) {
      byte[] bytes = in.readAllBytes();
      return defineClass(name, bytes, 0, bytes.length);
    } catch (IOException e) {
      throw new ClassNotFoundException(name, e);
    }
  }
}
