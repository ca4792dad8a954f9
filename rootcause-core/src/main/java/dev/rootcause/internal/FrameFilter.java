package dev.rootcause.internal;

import dev.rootcause.StackTrace;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Decides which frames are the application's and which fold into a count. */
public final class FrameFilter {
  private static final int MAX_CACHED_CLASSES = 8_192;

  private static final String HIDDEN =
      """
      java javax jdk sun com.sun jakarta kotlin kotlinx.coroutines scala groovy.lang \
      org.codehaus.groovy org.junit junit org.testng net.jqwik org.assertj org.mockito \
      org.apache.maven org.codehaus.mojo org.gradle worker.org.gradle com.intellij \
      org.eclipse.jdt org.openjdk.jmh org.springframework org.apache.catalina org.apache.coyote \
      org.apache.tomcat org.eclipse.jetty org.glassfish org.jboss io.undertow io.netty io.vertx \
      io.quarkus io.micronaut io.grpc reactor io.reactivex io.micrometer io.opentelemetry \
      org.hibernate com.zaxxer.hikari org.h2 org.postgresql com.mysql org.mariadb oracle.jdbc \
      net.bytebuddy org.aspectj com.google.common.util.concurrent \
      dev.rootcause.internal dev.rootcause.Reports dev.rootcause.ScopedNote \
      dev.rootcause.StackTrace dev.rootcause.otel.Spans dev.rootcause.diagnostics.CallTree \
      dev.rootcause.diagnostics.ThreadTree""";

  /** Generated classes live in the application's packages, but have no source. */
  private static final List<String> PROXY_MARKS =
      List.of(
          "$Proxy",
          "$$Lambda",
          "CGLIB$$",
          "$$EnhancerBy",
          "$HibernateProxy",
          "$ByteBuddy$",
          "$MockitoMock$",
          "_ClientProxy",
          "$$_Weld");

  private final Map<String, Boolean> shown = new HashMap<>();
  private final Map<String, Boolean> cache = new ConcurrentHashMap<>();

  /** Takes package or class names, each to be shown or not, in addition to the defaults. */
  public FrameFilter(Map<String, Boolean> rules) {
    for (String name : HIDDEN.split(" ", -1)) {
      shown.put(name, false);
    }
    for (Map.Entry<String, Boolean> rule : rules.entrySet()) {
      shown.put(rule.getKey().replaceFirst("\\.\\*?$", ""), rule.getValue());
    }
  }

  public boolean shows(StackTraceElement frame) {
    String className = frame.getClassName();
    Boolean result = cache.get(className);
    if (result == null) {
      result = decide(className);
      if (cache.size() < MAX_CACHED_CLASSES) {
        cache.put(className, result);
      }
    }
    return result;
  }

  /** Whether a hidden frame is one of this library's. */
  public static boolean isOurs(StackTraceElement frame) {
    return frame.getClassName().startsWith("dev.rootcause.");
  }

  /** How many frames lie inside the innermost {@link StackTrace#root}: all, if there is none. */
  public static int insideRoot(List<StackTraceElement> frames) {
    for (int i = 0; i < frames.size(); i++) {
      StackTraceElement frame = frames.get(i);
      if (frame.getClassName().equals("dev.rootcause.StackTrace")
          && frame.getMethodName().equals("root")) {
        return i;
      }
    }
    return frames.size();
  }

  private boolean decide(String className) {
    for (String mark : PROXY_MARKS) {
      if (className.contains(mark)) {
        return false;
      }
    }
    for (String name = className; !name.isEmpty(); ) {
      Boolean rule = shown.get(name);
      if (rule != null) {
        return rule;
      }
      name = name.substring(0, Math.max(0, Math.max(name.lastIndexOf('.'), name.lastIndexOf('$'))));
    }
    return true;
  }
}
