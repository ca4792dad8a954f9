package dev.rootcause.logback;

import static dev.rootcause.testing.Traces.withStack;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.ThrowableProxy;
import ch.qos.logback.core.read.ListAppender;
import java.io.IOException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The jar names after frames stay as Logback writes them, for less work. */
class PackagingDataTest extends Fixture {
  private final IOException failure = new IOException("disk", new IllegalStateException());

  /** It counts what it is asked for, and knows the JDK alone. */
  private static final class Counting extends ClassLoader {
    int asked;

    Counting() {
      super(null);
    }

    @Override
    public Class<?> loadClass(String name) throws ClassNotFoundException {
      asked++;
      return super.loadClass(name);
    }
  }

  @BeforeEach
  void turnOn() {
    context.setPackagingDataEnabled(true);
  }

  private int classesAskedFor(Counting loader) {
    Thread thread = Thread.currentThread();
    ClassLoader before = thread.getContextClassLoader();
    loader.asked = 0;
    thread.setContextClassLoader(loader);
    try {
      log.error("failed", failure);
    } finally {
      thread.setContextClassLoader(before);
    }
    return loader.asked;
  }

  @Test
  void entries_areAsWithoutTheAdapterByteForByte() {
    failure.addSuppressed(withStack(new IOException("closing"), "no.Such.close:1"));
    var out = append(root, "%xEx");
    log.error("failed", failure);
    String own = out.toString(UTF_8);

    RootcauseLogback.install(context);
    log.error("failed", failure);
    log.atError().setCause(failure).log("failed");

    assertThat(own).contains("~[junit-", "~[na:na]");
    assertThat(out.toString(UTF_8)).isEqualTo(own.repeat(3));
  }

  @Test
  void classes_areLookedUpOnceForEachLoaderAndNeverForTheTree() {
    append(root, "%xEx");
    RootcauseLogback.install(context);
    Counting loader = new Counting();
    // The library's own first look-ups.
    log.error("failed", new IOException());

    assertThat(classesAskedFor(loader)).isPositive();
    assertThat(classesAskedFor(loader)).isZero();
    assertThat(classesAskedFor(new Counting())).isPositive();
    mode("tree");
    log.error("failed", failure);
    assertThat(classesAskedFor(new Counting())).isZero();
  }

  @Test
  void appenderThatAsksForThemItself_isNotRefused() {
    ListAppender<ILoggingEvent> events = new ListAppender<>();
    events.start();
    root.addAppender(events);
    RootcauseLogback.install(context);
    log.error("failed", failure);
    log.error("failed", failure);

    ThrowableProxy remembered = (ThrowableProxy) events.list.get(1).getThrowableProxy();
    remembered.calculatePackagingData();

    assertThat(remembered.getStackTraceElementProxyArray()[0].getClassPackagingData()).isNotNull();
  }

  @ParameterizedTest
  @ValueSource(strings = {"off", "close", "reset"})
  void theSwitch_isGivenBack(String how) {
    append(root, "%xEx");
    RootcauseLogback adapter = RootcauseLogback.install(context);
    log.error("failed", failure);
    assertThat(context.isPackagingDataEnabled()).isFalse();

    switch (how) {
      case "close" -> adapter.close();
      case "reset" -> context.reset();
      default -> {
        mode("off");
        log.error("failed", failure);
      }
    }

    assertThat(context.isPackagingDataEnabled()).isTrue();
  }
}
