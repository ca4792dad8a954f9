package dev.rootcause.agent.internal.weave;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rootcause.agent.internal.code.ApplicationCode;
import dev.rootcause.agent.internal.copies.SecretMarks;
import dev.rootcause.agent.internal.values.RecordedValues;
import dev.rootcause.agent.internal.values.Recorder;
import dev.rootcause.internal.door.LoggedFailure;
import dev.rootcause.internal.door.SourceDoor;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.security.ProtectionDomain;
import java.security.cert.Certificate;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * Weaves, throws and renders inside the test's own JVM. It loads the classes under {@code shop}
 * anew, as the application's. Nothing of the JDK's is woven, so no frame is read from the stack.
 */
public final class Harness extends ClassLoader {
  private static final String ROW = "\t\tat values ";

  static {
    Recorder recorder = new Recorder(() -> null);
    recorder.stopSampling();
    try {
      Gateway.define();
    } catch (ReflectiveOperationException | IOException e) {
      throw new IllegalStateException(e);
    }
    Gateway.recordWith(recorder);
    SourceDoor.useValues(new RecordedValues(recorder, System::currentTimeMillis));
  }

  private final Path folder;
  private final boolean weaves;

  public Harness(Path folder, boolean weaves) {
    super(Harness.class.getClassLoader());
    this.folder = folder;
    this.weaves = weaves;
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    Class<?> known = findLoadedClass(name);
    if (known != null || !name.startsWith("shop.")) {
      return known != null ? known : super.loadClass(name, resolve);
    }
    try {
      byte[] bytes = Files.readAllBytes(folder.resolve(name.replace('.', '/') + ".class"));
      ProtectionDomain domain =
          new ProtectionDomain(new CodeSource(folder.toUri().toURL(), (Certificate[]) null), null);
      SecretMarks.read(bytes);
      byte[] woven = ApplicationCode.loads(name, domain) && weaves ? StubWriter.weave(bytes) : null;
      byte[] chosen = woven != null ? woven : bytes;
      return defineClass(name, chosen, 0, chosen.length, domain);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The block that a logger would print. */
  public static String blockOf(Throwable failure) {
    return LoggedFailure.capture(failure).block().getMessage();
  }

  /** Its lines of values, less the words that begin each. */
  public static List<String> rowsOf(String output) {
    return output
        .lines()
        .filter(line -> line.startsWith(ROW))
        .map(line -> line.substring(ROW.length()))
        .toList();
  }

  /**
   * Calls each public static method without parameters, and returns all that was printed or thrown.
   */
  public String runAll(String type) throws ReflectiveOperationException {
    Method[] methods = loadClass(type).getDeclaredMethods();
    Arrays.sort(methods, Comparator.comparing(Method::getName));
    ByteArrayOutputStream output = new ByteArrayOutputStream();
    PrintStream usual = System.out;
    System.setOut(
        new PrintStream(output, true, UTF_8) {
          /** A stack trace begins with this call. */
          @Override
          public void println(Object line) {
            super.println(
                line instanceof Throwable failure ? failure + "\n" + blockOf(failure) : line);
          }
        });
    try {
      for (Method method : methods) {
        if (Modifier.isPublic(method.getModifiers())
            && Modifier.isStatic(method.getModifiers())
            && method.getParameterCount() == 0) {
          run(method);
        }
      }
    } finally {
      System.setOut(usual);
    }
    return output.toString(UTF_8);
  }

  private static void run(Method method) throws IllegalAccessException {
    System.out.println("-- " + method.getName());
    try {
      method.invoke(null);
    } catch (InvocationTargetException e) {
      e.getCause().printStackTrace(System.out);
    }
  }
}
