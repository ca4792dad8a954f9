package shop;

import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.nio.charset.StandardCharsets;
import java.security.ProtectionDomain;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * An agent that lends a test the JVM's instrumentation, and notes which classes are woven. It loads
 * those that its options name.
 */
@SuppressWarnings("NonFinalStaticField")
public final class Probe {
  static final Set<String> WOVEN = ConcurrentHashMap.newKeySet();
  static Instrumentation instrumentation;

  private Probe() {}

  public static void premain(String options, Instrumentation given) throws ClassNotFoundException {
    instrumentation = given;
    for (String type : options == null ? new String[0] : options.split(",", -1)) {
      Class.forName(type, false, Probe.class.getClassLoader());
    }
    given.addTransformer(
        new ClassFileTransformer() {
          @Override
          public byte[] transform(
              ClassLoader loader,
              String name,
              Class<?> old,
              ProtectionDomain domain,
              byte[] bytes) {
            if (loader != null
                && name != null
                && new String(bytes, StandardCharsets.ISO_8859_1).contains("RootcauseGateway")) {
              WOVEN.add(name);
            }
            return null;
          }
        },
        true);
  }
}
