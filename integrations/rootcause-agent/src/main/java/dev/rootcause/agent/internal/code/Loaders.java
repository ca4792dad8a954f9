package dev.rootcause.agent.internal.code;

import org.jspecify.annotations.Nullable;

/** Knows which class loaders must be left alone. */
public final class Loaders {
  private static final String TOMCATS = "org.apache.catalina.loader.WebappClassLoaderBase";

  private Loaders() {}

  /** Tomcat logs an exception whenever the loader of an undeployed application is asked. */
  public static boolean isRunning(@Nullable ClassLoader loader) {
    for (Class<?> type = loader == null ? null : loader.getClass();
        type != null;
        type = type.getSuperclass()) {
      if (type.getName().equals(TOMCATS)) {
        try {
          String state = (String) type.getMethod("getStateName").invoke(loader);
          return state.startsWith("START") || state.equals("STOPPING_PREP");
        } catch (ReflectiveOperationException e) {
          return true;
        }
      }
    }
    return loader != null;
  }
}
