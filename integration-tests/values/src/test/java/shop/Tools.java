package shop;

import java.io.InputStream;
import java.lang.instrument.ClassDefinition;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Date;
import library.Library;
import org.mockito.MockedStatic;
import org.mockito.Mockito;

/** Fails before and after other tools have changed its class. */
public final class Tools {
  private Tools() {}

  public static final class Till {
    public int pay(int amount) {
      synchronized (this) {
        String version = "old code";
        return version.length() / (amount >> 8);
      }
    }

    public int balance() {
      return 1;
    }
  }

  public static void main(String[] args) throws Exception {
    System.out.println("balance " + new Till().balance());
    Library.logging(() -> new Till().pay(1));
    Till spy = Mockito.spy(new Till());
    Mockito.doReturn(9).when(spy).pay(0);
    System.out.println("stubbed " + spy.pay(0));
    Library.logging(() -> new Till().pay(2));
    Library.logging(() -> spy.pay(3));
    staticMock();
    if (args.length > 0) {
      try (InputStream in = Till.class.getResourceAsStream("Tools$Till.class")) {
        String edited =
            new String(in.readAllBytes(), StandardCharsets.ISO_8859_1)
                .replace("old code", "new code");
        Probe.instrumentation.redefineClasses(
            new ClassDefinition(Till.class, edited.getBytes(StandardCharsets.ISO_8859_1)));
      }
      Library.logging(() -> new Till().pay(4));
    }
  }

  @SuppressWarnings("JavaUtilDate")
  private static void staticMock() {
    try (MockedStatic<Instant> instants = Mockito.mockStatic(Instant.class)) {
      Library.logging(() -> expire(new Date(0), 0));
      instants.verifyNoInteractions();
    }
    Library.logging(() -> expire(new Date(0), 0));
  }

  @SuppressWarnings("UnusedVariable")
  private static int expire(Date due, int days) {
    return 1 / days;
  }
}
